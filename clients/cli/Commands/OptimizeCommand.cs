using System.CommandLine;
using Budget.Cli.Calls;
using Budget.Cli.Input;
using Budget.Cli.Views;
using Budget.V1;

namespace Budget.Cli.Commands;

internal sealed class OptimizeCommand : ToolCommand
{
    private readonly AccountOptions account = new();
    private readonly GoalOptions goal = new();
    private readonly GatewayOptions server = new();
    private readonly PlanFileOptions files = new();
    private readonly Option<int?> top = Flags.Whole("--top", "How many keywords the table lists. Default: 10.", 0);
    private readonly Option<string?> current = Flags.File("--current", "Your bids now (keyword,bid): show what changes.");
    private readonly Option<bool> schedule = Flags.Switch("--schedule", "Show at what times of day to run each set of bids.");
    private readonly Option<string?> traffic = ScheduleCommand.TrafficOption();

    private readonly Option<Strategy[]> strategies = Flags.Many(
        "--strategy",
        "NAME",
        "single-bid, two-bid, fixed or mixed. May be repeated. Default: all four.",
        name => Flags.Choose(name, Words.Strategies));

    public OptimizeCommand()
        : base(
            "optimize",
            "Find the bids that win the most for a budget. Each plan comes with a proof of how close it is to the best possible.",
            "budget optimize examples/keywords.csv --budget 500",
            "budget optimize examples/keywords.csv --budget 500 --report plan.html",
            "budget optimize examples/keywords.csv --maximize value --max-cost-per 0.25")
    {
        goal.AddTo(this, strategies);
        files.AddTo(this);
        Section("Output", current, schedule, traffic, top);
        server.AddTo(this);
        account.AddTo(this);
    }

    public override async Task<int> RunAsync(ParseResult line, Session session)
    {
        var request = goal.Request(line);
        request.Strategies.Add((line.GetValue(strategies) ?? []).Distinct());
        var (settings, format) = (account.Settings(line), server.FormatOf(line));
        bool scheduled = line.GetValue(schedule) || line.GetValue(traffic) is not null;
        if (scheduled && format == Format.Json)
        {
            throw new InputException("For a schedule as JSON, use 'budget schedule'.");
        }

        var outputs = files.Prepare(line, request, [.. account.Paths(line), line.GetValue(current), line.GetValue(traffic)]);
        var gateway = server.Connect(line, session);
        var calls = await account.ReadAsync(line, session, gateway);
        outputs.Admit(calls.Input, request);
        double[] hours = line.GetValue(traffic) is { } profile ? await session.ReadAsync(() => TrafficReader.Read(profile, settings)) : [];
        var now = line.GetValue(current) is { } path ? await EvaluateAsync(path, settings, request.Objective, calls, session) : null;

        var result = await GoalOptions.SolveAsync(request, calls, session);
        var answer = new Answer(request, result, calls.Input, Words.For(calls.Input, settings, request.Objective), now)
        {
            IsForUpload = outputs.IsExport,
        };
        var schedules = new List<(Plan, ScheduleResponse)>();
        foreach (var plan in result.Plans.Where(plan => scheduled && plan.Mix.Count > 1))
        {
            schedules.Add((plan, await ScheduleCommand.ScheduleAsync(gateway, plan, hours, settings, CancellationToken.None)));
        }

        var written = await outputs.WriteAsync(answer, calls, session);
        session.Answer(
            format, result, page => PlanView.Write(page, answer, line.GetValue(top) ?? 10, scheduled ? schedules : null, written));
        if (format == Format.Json)
        {
            written.ForEach(session.Shell.Note);
        }

        if (result.MissingStrategies.Count == 0)
        {
            return Tool.Done;
        }

        session.Shell.Fail($"There is no {Words.List(result.MissingStrategies.Select(Words.Name), "or")} plan.");
        return Tool.Failed;
    }

    private static async Task<EvaluateResult> EvaluateAsync(
        string path, ReadSettings settings, Objective objective, AccountCalls calls, Session session)
    {
        var given = await session.ReadAsync(() => BidsReader.Read(path, settings, calls.Input));
        session.Warn(given.Warnings);
        session.Show("Evaluating your current bids");
        var result = await calls.EvaluateAsync(new() { SkipBest = true, Objective = objective }, given.Plan.Mix);
        session.Warn(result.Warnings);
        return result;
    }
}
