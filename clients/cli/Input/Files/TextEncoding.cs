using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Budget.Cli.Input;

/// <summary>Decides the encoding of a file from all of it, before any row is read.</summary>
internal static class TextEncoding
{
    private const int BlockSize = 1 << 15;

    /// <exception cref="InputException">No encoding has this name.</exception>
    public static Encoding Named(string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            return Encoding.GetEncoding(name, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new InputException($"--encoding: {Reading.Quote(name)} is not a known encoding. Try one like windows-1252 or shift_jis.");
        }
    }

    /// <summary>The encoding, and the number of lines where finding it counts them.</summary>
    public static (Encoding Encoding, int Lines) Survey(ReadOnlySpan<byte> head, Stream bytes, string name, Reading reading)
    {
        bool marked = head.StartsWith(Encoding.UTF8.Preamble);
        var known = marked ? null : Wide(head) ?? reading.Settings.Encoding;
        if (known is not (null or UTF8Encoding))
        {
            return Drained(known, bytes);
        }

        var (lines, valid, sawMultibyte) = ScanUtf8(bytes, name, reading);
        if (valid)
        {
            return (Encoding.UTF8, lines);
        }

        if (marked || known is not null || sawMultibyte)
        {
            throw reading.Fatal(new(name, lines), "The text is not UTF-8 here. Save the file as UTF-8, or name its encoding with --encoding.");
        }

        reading.Warnings.Add($"{name} is not UTF-8, and is read as Windows-1252. If names look wrong, name the encoding with --encoding.");
        return Drained(Named("windows-1252"), bytes);
    }

    /// <summary>UTF-16 or UTF-32, by its mark, or by the zero bytes that it puts in Latin text.</summary>
    private static Encoding? Wide(ReadOnlySpan<byte> head) => head switch
    {
        [0xFF, 0xFE, 0, 0, ..] => new UTF32Encoding(bigEndian: false, byteOrderMark: true, throwOnInvalidCharacters: true),
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true, throwOnInvalidCharacters: true),
        [0xFF, 0xFE, ..] or [> 0, 0, > 0, 0, ..] => new UnicodeEncoding(bigEndian: false, byteOrderMark: true, throwOnInvalidBytes: true),
        [0xFE, 0xFF, ..] or [0, > 0, 0, > 0, ..] => new UnicodeEncoding(bigEndian: true, byteOrderMark: true, throwOnInvalidBytes: true),
        _ => null,
    };

    /// <summary>Reads to the end, so that a packed file that is too large or cut off is refused before it is parsed.</summary>
    private static (Encoding, int) Drained(Encoding encoding, Stream bytes)
    {
        bytes.CopyTo(Stream.Null);
        return (encoding, 0);
    }

    /// <summary>Counts lines up to the end, or up to the first bytes that are not UTF-8.</summary>
    private static (int Lines, bool Valid, bool SawMultibyte) ScanUtf8(Stream bytes, string name, Reading reading)
    {
        byte[] block = new byte[BlockSize];
        char[] letters = new char[BlockSize];
        var (lines, held, sawMultibyte) = (1, 0, false);
        while (true)
        {
            int fresh = bytes.Read(block.AsSpan(held));
            var span = block.AsSpan(0, held + fresh);
            if (span.IndexOf((byte)0) is >= 0 and var zero)
            {
                throw reading.Fatal(
                    new(name, lines + span[..zero].Count((byte)'\n')),
                    "The file holds a zero byte, so it is damaged or is not text. Give CSV, JSON or an Excel workbook.");
            }

            var status = Utf8.ToUtf16(span, letters, out int read, out int written, replaceInvalidSequences: false, isFinalBlock: fresh == 0);
            lines += span[..read].Count((byte)'\n');
            sawMultibyte |= written < read;
            if (fresh == 0 || status == OperationStatus.InvalidData)
            {
                return (lines, status == OperationStatus.Done, sawMultibyte);
            }

            span[read..].CopyTo(block);
            held = span.Length - read;
        }
    }
}
