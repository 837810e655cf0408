using System.CommandLine;
using Budget.Cli.Calls;
using Budget.Cli.Input;
using Budget.Cli.Views;
using Budget.V1;

namespace Budget.Cli.Commands;

internal sealed class ScheduleCommand : ToolCommand
{
    private readonly AccountOptions account = new(filesAreOptional: true);
    private readonly GoalOptions goal = new();
    private readonly GatewayOptions server = new();
    private readonly Option<string?> traffic = TrafficOption();
    private readonly Option<string?> bids = Flags.File(
        "--bids", "A plan that 'optimize --output' wrote, in place of an account and a goal.");
    private readonly Option<Strategy> strategy = Flags.Choice(
        "--strategy", "single-bid, two-bid, fixed or mixed (the default).", Words.Strategies);

    public ScheduleCommand()
        : base(
            "schedule",
            "Turn a plan's shares of time into times of day. Steps are 15 minutes, rounded so that the day never overspends.",
            "budget schedule examples/keywords.csv --budget 500 --strategy two-bid",
            "budget schedule examples/keywords.csv --budget 500 --traffic examples/traffic.csv")
    {
        Section("Schedule", traffic, bids);
        goal.AddTo(this, strategy);
        server.AddTo(this);
        account.AddTo(this);
    }

    public static Option<string?> TrafficOption() =>
        Flags.File("--traffic", "The traffic in each hour (hour,traffic), for the schedule. Default: even.");

    public static async Task<ScheduleResponse> ScheduleAsync(
        Gateway gateway, Plan plan, double[] hours, ReadSettings settings, CancellationToken cancel)
    {
        var figures = new Plan { Strategy = plan.Strategy, SpendMicros = plan.SpendMicros, Clicks = plan.Clicks, Value = plan.Value };
        figures.Mix.Add(plan.Mix.Select(vector => new BidVector
        {
            Probability = vector.Probability,
            DefaultBidMicros = vector.DefaultBidMicros,
            SpendMicros = vector.SpendMicros,
            Clicks = vector.Clicks,
            Value = vector.Value,
        }));
        var request = new ScheduleRequest { Plan = figures, HourlyTraffic = { hours } };
        var response = await gateway.CallAsync((client, options) => client.ScheduleAsync(request, options), cancel);
        response.CappedBid?.DailyCapMicros = Words.PerDay(response.CappedBid.DailyCapMicros, settings.PeriodDays);
        return response;
    }

    public override async Task<int> RunAsync(ParseResult line, Session session)
    {
        var (settings, path) = (account.Settings(line), line.GetValue(bids));
        if (path is null ? !account.AreGiven(line) : account.AreGiven(line) || goal.AreGiven(line))
        {
            throw new InputException("Give either an account and a goal, such as 'FILE --budget AMOUNT', or a plan with --bids FILE.");
        }

        var gateway = server.Connect(line, session);
        double[] hours = line.GetValue(traffic) is { } profile ? await session.ReadAsync(() => TrafficReader.Read(profile, settings)) : [];
        var plan = path is null ? await SolveAsync(line, session, gateway) : await ReadAsync(path, line, session);
        var response = await ScheduleAsync(gateway, plan, hours, settings, path is null ? CancellationToken.None : session.Shell.Interrupt);
        var words = Words.For(session.Account, settings, Objective.Clicks);
        words = words with { HasValues = plan.Value > 0 };
        session.Answer(server.FormatOf(line), response, page => ScheduleView.Write(page, plan, response, words));
        return Tool.Done;
    }

    private async Task<Plan> SolveAsync(ParseResult line, Session session, Gateway gateway)
    {
        var request = goal.Request(line);
        request.Strategies.Add(line.GetResult(strategy) is null ? Strategy.Mixed : line.GetValue(strategy));
        var result = await GoalOptions.SolveAsync(request, await account.ReadAsync(line, session, gateway), session);
        return result.Plans.FirstOrDefault() ?? throw new InvalidOperationException(
            $"There is no plan. {string.Join(' ', session.Warnings)}");
    }

    private async Task<Plan> ReadAsync(string path, ParseResult line, Session session)
    {
        var given = await session.ReadAsync(() => BidsReader.Read(path, account.Settings(line), strategy: line.GetValue(strategy)));
        session.Warn(given.Warnings);
        return given.HasFigures ? given.Plan : throw new InputException($"{path}: a schedule needs a plan that 'optimize --output' wrote.");
    }
}
