using System.CommandLine;
using Budget.Cli.Input;
using Budget.Cli.Views;
using Budget.V1;

namespace Budget.Cli.Commands;

internal sealed class FrontierCommand : ToolCommand
{
    private readonly AccountOptions account = new();
    private readonly SearchOptions search = new();
    private readonly LimitOptions limits = new();
    private readonly GatewayOptions server = new();
    private readonly Option<int?> points = Flags.Whole("--points", "How many budgets, from zero to the full cost. Default: 21.", 2, 1000);
    private readonly Option<long[]> budgets = Flags.Many("--budget", "AMOUNT", "A budget to try instead. May be repeated.", Flags.Micros);

    public FrontierCommand()
        : base(
            "frontier",
            "Show what each budget would win. The cost of one more click says when to stop spending.",
            "budget frontier examples/keywords.csv",
            "budget frontier examples/keywords.csv --budget 400 --budget 500 --budget 600")
    {
        Section("Budgets", points, budgets);
        search.AddTo(this);
        limits.AddTo(this);
        server.AddTo(this);
        account.AddTo(this);
    }

    public override async Task<int> RunAsync(ParseResult line, Session session)
    {
        var request = new FrontierRequest
        {
            PointCount = line.GetValue(points) ?? 0,
            BudgetsMicros = { line.GetValue(budgets) ?? [] },
            Objective = search.ObjectiveOf(line),
            Stopping = search.StoppingOf(line),
            BidLimits = limits.Of(line),
        };
        if (request.PointCount > 0 && request.BudgetsMicros.Count > 0)
        {
            throw new InputException("Give --points or --budget, not both.");
        }

        var calls = await account.ReadAsync(line, session, server.Connect(line, session));
        session.Show("Tracing the frontier");
        var response = await calls.FrontierAsync(request);
        session.Warn(response.Warnings);
        var words = Words.For(calls.Input, account.Settings(line), request.Objective);
        session.Answer(server.FormatOf(line), response, page => FrontierView.Write(page, response, words));
        return Tool.Done;
    }
}
