using Budget.Cli.Calls;
using Budget.Cli.Embedded;
using Budget.Cli.Input;
using Budget.Cli.Json;
using Budget.Cli.Terminal;
using Budget.V1;
using Google.Protobuf;
using Grpc.Core;
using Grpc.Net.Client;

namespace Budget.Cli.Commands;

/// <summary>One run of a command: its way to the gateway, its status line and its answer.</summary>
internal sealed class Session(Shell shell, Lazy<Task<EmbeddedHost>> host) : IAsyncDisposable
{
    private readonly List<string> warnings = [];
    private GrpcChannel? remote;
    private StatusLine? status;

    public Shell Shell => shell;

    /// <summary>The account that was read, by which a refusal is traced to a file and line.</summary>
    public AccountInput? Account { get; set; }

    /// <summary>Every warning about the input so far.</summary>
    public IReadOnlyList<string> Warnings => warnings;

    /// <param name="server">Null for the services in this process.</param>
    public Gateway Connect(Uri? server, bool allowCleartext)
    {
        var credentials = server is null ? [] : Remote.Credentials(server, allowCleartext, shell.Variable);
        remote = server is null ? null : Remote.Open(server);
        return new Gateway(ChannelAsync(), credentials, message => (status is { } line ? line.Warn : (Action<string>)shell.Warn)(message));

        async Task<ChannelBase> ChannelAsync() => remote ?? (await host.Value).Channel;
    }

    public void Show(string activity) => (status ??= new StatusLine(shell, activity)).Show(activity);

    /// <summary>Reads files on another thread, so that Ctrl-C need not wait for them.</summary>
    public Task<T> ReadAsync<T>(Func<T> read)
    {
        Show("Reading");
        return Task.Run(read).WaitAsync(shell.Interrupt);
    }

    /// <summary>Keeps warnings until the answer is printed.</summary>
    public void Warn(IEnumerable<string> messages) => warnings.AddRange([.. messages.Except(warnings)]);

    public void Warn(IEnumerable<Warning> sent) => Warn(sent.Select(warning => warning.Message));

    /// <summary>Prints the notes and warnings, and then the answer, in the format that was asked for.</summary>
    public void Answer(Format format, IMessage message, Action<Page> table)
    {
        EndStatus();
        foreach (string note in Account?.Notes ?? [])
        {
            shell.Note(note);
        }

        warnings.ForEach(shell.Warn);
        if (shell is { OutputWidth: not null, ErrorWidth: not null } && warnings.Count + (Account?.Notes.Count ?? 0) > 0)
        {
            shell.Error.WriteLine();
        }

        if (format == Format.Json)
        {
            ProtoJson.Write(message, shell.Output, indented: shell.OutputWidth is not null);
        }
        else
        {
            shell.Print(table);
        }
    }

    public async ValueTask DisposeAsync()
    {
        EndStatus();
        remote?.Dispose();
        if (host.IsValueCreated)
        {
            await (await host.Value).DisposeAsync();
        }
    }

    private void EndStatus()
    {
        status?.Dispose();
        status = null;
    }
}
