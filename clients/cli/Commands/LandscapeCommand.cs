using System.CommandLine;
using Budget.Cli.Export;
using Budget.Cli.Views;

namespace Budget.Cli.Commands;

internal sealed class LandscapeCommand : ToolCommand
{
    private readonly AccountOptions account = new();
    private readonly LimitOptions limits = new();
    private readonly GatewayOptions server = new();
    private readonly Option<bool> aggregate = Flags.Switch("--aggregate", "Show what each bid wins when placed on every keyword.");
    private readonly Option<string?> output = Flags.File("--output", "Write every point as CSV, which the other commands read.");
    private readonly Option<int?> top = Flags.Whole("--top", "How many points the table lists. Default: 40.", 2);

    public LandscapeCommand()
        : base(
            "landscape",
            "Show what each bid costs and wins. Auctions become landscapes, and any account adds up to one aggregate landscape.",
            "budget landscape examples/auctions.csv --pricing vcg --reserve 0.10",
            "budget landscape examples/keywords.csv --aggregate")
    {
        Section("Output", aggregate, output, top);
        limits.AddTo(this);
        server.AddTo(this);
        account.AddTo(this);
    }

    public override async Task<int> RunAsync(ParseResult line, Session session)
    {
        var file = line.GetValue(output) is { } path ? OutputFile.Prepare(path, account.Paths(line)) : null;
        var request = new V1.LandscapesRequest { Aggregate = line.GetValue(aggregate), BidLimits = limits.Of(line) };
        var calls = await account.ReadAsync(line, session, server.Connect(line, session));
        var response = await calls.LandscapesAsync(request);
        session.Warn(response.Warnings);
        file?.Write(stream =>
        {
            using var text = new StreamWriter(stream, leaveOpen: true);
            LandscapeWriter.Write(text, response.Landscapes, calls.Input.HasValues);
        });
        session.Answer(
            server.FormatOf(line),
            response,
            page => LandscapeView.Write(page, response, request.Aggregate, calls.Input.HasValues, line.GetValue(top) ?? 40, file?.Path));
        return Tool.Done;
    }
}
