using System.CommandLine;
using Budget.Cli.Input;
using Budget.Cli.Views;
using Budget.V1;

namespace Budget.Cli.Commands;

internal sealed class EvaluateCommand : ToolCommand
{
    private readonly AccountOptions account = new();
    private readonly SearchOptions search = new();
    private readonly LimitOptions limits = new();
    private readonly GatewayOptions server = new();
    private readonly Option<int?> top = Flags.Whole("--top", "How many keywords the table lists. Default: 10.", 0);

    private readonly Option<string?> bids = Flags.File(
        "--bids", "A keyword,bid table, or what --output wrote. Default: the bids in a platform's reply.");

    private readonly Option<Strategy> strategy = Flags.Choice(
        "--strategy", "Which plan, if the file holds several. Default: fixed.", Words.Strategies);

    public EvaluateCommand()
        : base(
            "evaluate",
            "Show what any bids spend and win. The best plans for the same spend stand beside them.",
            "budget evaluate examples/keywords.csv --bids examples/current-bids.csv")
    {
        Section("Bids", bids, strategy);
        search.AddTo(this);
        limits.AddTo(this);
        Section("Output", top);
        server.AddTo(this);
        account.AddTo(this);
    }

    public override async Task<int> RunAsync(ParseResult line, Session session)
    {
        var settings = account.Settings(line);
        var request = new EvaluateRequest
        {
            Objective = search.ObjectiveOf(line),
            Stopping = search.StoppingOf(line),
            BidLimits = limits.Of(line),
        };
        var calls = await account.ReadAsync(line, session, server.Connect(line, session));
        IReadOnlyList<BidVector> mix;
        if (line.GetValue(bids) is { } path)
        {
            var given = await session.ReadAsync(() => BidsReader.Read(path, settings, calls.Input, line.GetValue(strategy)));
            session.Warn(given.Warnings);
            mix = given.Plan.Mix;
        }
        else
        {
            mix = [calls.Input.CurrentBids ?? throw new InputException("Name the bids to evaluate with --bids FILE.")];
        }

        session.Show("Finding the best plans for the same spend");
        var result = await calls.EvaluateAsync(request, mix);
        session.Warn(result.Warnings);
        var words = Words.For(calls.Input, settings, request.Objective);
        session.Answer(server.FormatOf(line), result, page => EvaluateView.Write(page, result, words, line.GetValue(top) ?? 10));
        return Tool.Done;
    }
}
