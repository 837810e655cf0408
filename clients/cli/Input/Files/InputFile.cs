using System.IO.Compression;
using System.Runtime.CompilerServices;
using System.Text;

namespace Budget.Cli.Input;

/// <summary>A file or standard input, unpacked if it is gzip, which can be read from the start any number of times.</summary>
internal sealed class InputFile
{
    public const string StandardInput = "-";

    /// <summary>The most that is unpacked, or held in memory whole.</summary>
    public const int MostBytes = 2_000_000_000;

    private const int AlwaysUnpacked = 64_000_000, MostPackingRatio = 100;

    private readonly Func<Stream> openRaw;
    private readonly bool isGzip;
    private readonly long mostUnpacked;
    private readonly Encoding encoding = Encoding.UTF8;

    private InputFile(string name, Func<Stream> openRaw, Reading reading)
    {
        (Name, this.openRaw) = (name, openRaw);
        using (var raw = openRaw())
        {
            isGzip = raw.ReadByte() == 0x1F && raw.ReadByte() == 0x8B;
            mostUnpacked = Math.Clamp(raw.Length * MostPackingRatio, AlwaysUnpacked, MostBytes);
        }

        Span<byte> head = new byte[1024];
        using (var bytes = OpenBytes())
        {
            head = head[..bytes.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
        }

        IsWorkbook = head is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];
        if (!IsWorkbook)
        {
            using var bytes = OpenBytes();
            (encoding, LineCount) = TextEncoding.Survey(head, bytes, name, reading);
        }
    }

    public string Name { get; }

    public bool IsWorkbook { get; }

    /// <summary>About how many lines there are, or zero if that is not known.</summary>
    public int LineCount { get; }

    /// <summary>Opens a file, and turns whatever the system throws while it is read into a fault that names it.</summary>
    public static T Read<T>(string path, Reading reading, Func<InputFile, T> read)
    {
        string name = path == StandardInput ? "standard input" : path;
        try
        {
            return read(new InputFile(name, Opener(path, name), reading));
        }
        catch (Exception error) when (Cause(error, path) is { } cause)
        {
            throw reading.Fatal(new(name), cause);
        }
    }

    public TextReader OpenText() => new StreamReader(OpenBytes(), encoding, detectEncodingFromByteOrderMarks: false, 1 << 15);

    /// <summary>The text as UTF-8, with no byte-order mark.</summary>
    public ReadOnlyMemory<byte> ReadUtf8()
    {
        using var bytes = encoding is UTF8Encoding ? OpenBytes() : Encoding.CreateTranscodingStream(OpenBytes(), encoding, Encoding.UTF8);
        var text = Hold(bytes, Name);
        return text.AsSpan().StartsWith(Encoding.UTF8.Preamble) ? text[3..] : text;
    }

    /// <summary>The workbook, once it is known not to unpack to more than the limit.</summary>
    public Stream OpenWorkbook()
    {
        using var bytes = OpenBytes();
        var book = Hold(bytes, Name);
        if (book[0] == 'P')
        {
            using var archive = new ZipArchive(View(book));
            if (archive.Entries.Sum(entry => (double)entry.Length) > mostUnpacked)
            {
                throw TooLarge();
            }
        }

        return View(book);
    }

    /// <summary>Without this, a gzip file that was cut off reads as a shorter file.</summary>
    [ModuleInitializer]
    internal static void RefuseTruncatedGzip() => AppContext.SetSwitch("System.IO.Compression.UseStrictValidation", true);

    private static Func<Stream> Opener(string path, string name)
    {
        if (path.Length == 0)
        {
            throw new InputException("A file's name is empty.");
        }

        using var stream = path == StandardInput ? Console.OpenStandardInput() : OpenFile();
        if (stream.CanSeek && path != StandardInput)
        {
            return OpenFile;
        }

        var held = Hold(stream, name);
        return () => View(held);

        // A spreadsheet may still have the file open for writing.
        Stream OpenFile() => new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
    }

    private static ArraySegment<byte> Hold(Stream stream, string name)
    {
        var held = new MemoryStream(stream.CanSeek && stream.Length <= MostBytes ? (int)stream.Length : 0);
        new LimitedStream(stream, MostBytes, () => new($"{name}: It is larger than the limit of 2 GB. Split it into several files."))
            .CopyTo(held);
        return new(held.GetBuffer(), 0, (int)held.Length);
    }

    private static MemoryStream View(ArraySegment<byte> bytes) => new(bytes.Array!, bytes.Offset, bytes.Count, writable: false);

    private static string? Cause(Exception error, string path) => error switch
    {
        FileNotFoundException or DirectoryNotFoundException => "There is no such file.",
        UnauthorizedAccessException => Directory.Exists(path) ? "It is a folder. Name the files in it." : "You may not read this file.",
        InvalidDataException => "The packed file is damaged or cut off.",
        DecoderFallbackException => "The text is damaged, cut off or in another encoding. Name the encoding with --encoding.",
        IOException => $"It cannot be read: {error.Message}",
        _ => null,
    };

    private Stream OpenBytes() =>
        isGzip ? new LimitedStream(new GZipStream(openRaw(), CompressionMode.Decompress), mostUnpacked, TooLarge) : openRaw();

    private InputException TooLarge() => new(
        $"{Name}: It unpacks to more than {mostUnpacked / 1_000_000:N0} MB, the limit for a file of its size. "
            + "If it is sound, give it as plain CSV or JSON.");
}
