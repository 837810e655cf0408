using Budget.Cli.Tests.Support;
using Budget.V1;

namespace Budget.Cli.Tests.Commands;

/// <summary>The commands beside <c>optimize</c>, each as a table and as JSON.</summary>
public sealed class PlanningTests : Desk
{
    [Fact]
    public async Task Inspect_needs_only_a_match_graph()
    {
        Write("matches.csv", "keyword,query\nshoes,red shoes\nshoes,blue shoes\nred,red shoes\nhats,hats");
        await ShowsAsync(
            "inspect --matches matches.csv",
            "3 keywords, 3 queries and 4 matches, in 2 components",
            "nested 1 2 2 exactly",
            "shoes nested 2 2");
        Assert.Equal(4, (await BudgetAsync("inspect --matches matches.csv --format json")).Json<InspectResponse>().MatchCount);
    }

    [Theory]
    [InlineData("", 4_000_000)]
    [InlineData("--pricing vcg", 3_000_000)]
    [InlineData("--pricing vcg --reserve 1.50", 3_500_000)]
    public async Task Landscape_prices_auctions_by_the_rules_given(string rules, long topCost)
    {
        Write("auction.csv", "query,competitor_bid,ctr,searches\nq,2.00,0.2,10\nq,1.00,0.1,10");
        var response = (await BudgetAsync($"landscape auction.csv {rules} --format json")).Json<LandscapesResponse>();
        Assert.Equal(topCost, response.Landscapes.Single().Points[^1].CostMicros);
    }

    [Fact]
    public async Task An_aggregate_that_was_written_reads_back()
    {
        await ShowsAsync("landscape shoes.csv --aggregate --output all.csv", "1.00 7.00 7.00 38.00 1.00", "3.00 27.00 11.00 46.00 2.45");
        await ShowsAsync("optimize all.csv --budget 10", "wins 7.6 clicks for 10.00");
    }

    [Fact]
    public async Task The_frontier_agrees_with_optimize()
    {
        await ShowsAsync("frontier shoes.csv --budget 10 --budget 27", "10.00 7.60 7.60 7.60 5.00", "27.00 11.00 11.00 11.00 -");
        var frontier = (await BudgetAsync("frontier shoes.csv --points 3 --format json")).Json<FrontierResponse>();
        Assert.Equal([0, 13_500_000, 27_000_000], frontier.Points.Select(point => point.BudgetMicros));
    }

    [Fact]
    public async Task Evaluate_shows_what_the_same_spend_could_win()
    {
        Write("now.csv", "keyword,bid\nboots,3.00");
        await ShowsAsync("evaluate shoes.csv --bids now.csv", "Your bids win 8 clicks for 24.00", "best mixed 24.00 10.40 44.80 2.31 +30%");
    }

    [Theory]
    [InlineData("single-bid")]
    [InlineData("two-bid")]
    [InlineData("fixed")]
    [InlineData("mixed")]
    public async Task What_optimize_writes_is_evaluated_and_scheduled_as_the_same_plan(string strategy)
    {
        string goal = $"examples/keywords.csv --budget 500 --strategy {strategy} --format json";
        var plan = (await BudgetAsync($"optimize {goal} --output bids.csv")).Json<OptimizeResult>().Plans.Single();
        var evaluated = (await BudgetAsync("evaluate examples/keywords.csv --bids bids.csv --format json")).Json<EvaluateResult>();
        var fromFile = (await BudgetAsync("schedule --bids bids.csv --format json")).Json<ScheduleResponse>();
        var direct = (await BudgetAsync($"schedule {goal}")).Json<ScheduleResponse>();

        Assert.Equal(plan.SpendMicros, evaluated.SpendMicros, 1.0);
        Assert.Equal(plan.Clicks, evaluated.Clicks, 1e-6);
        Assert.Equal(direct.Periods, fromFile.Periods);
        Assert.InRange(fromFile.SpendMicros, plan.SpendMicros * 0.98, 500_000_000);
    }

    [Fact]
    public Task A_schedule_says_what_its_rounding_costs() => ShowsAsync(
        "schedule shoes.csv --budget 10", "boots 1.00 3.00", "This wins 7.583 clicks", "for 9.92.", "gives up 0.0167 clicks");

    [Fact]
    public async Task The_cap_of_a_weekly_budget_is_for_one_day()
    {
        var run = await BudgetAsync("schedule shoes.csv --budget 3.50 --period week --strategy single-bid --format json");
        Assert.Equal(500_000, run.Json<ScheduleResponse>().CappedBid.DailyCapMicros);
    }

    [Fact]
    public async Task Pace_raises_a_bid_that_spends_too_little()
    {
        Write("days.csv", "date,bid,spend\n2026-03-01,1.00,50");
        var next = (await BudgetAsync("pace days.csv --budget 700 --period week --format json")).Json<PaceResponse>();

        Assert.Equal(("2026-03-02", 100_000_000), (next.Date, next.DailyCapMicros));
        Assert.InRange(next.BidMicros, 1_000_001, 10_000_000);
        await ShowsAsync(
            "pace days.csv --budget 100 --max-bid 1.10", "On 2026-03-02, bid 1.10 on every keyword, with a daily cap of 100.00");
    }

    [Fact]
    public async Task A_simulation_is_the_same_for_the_same_seed()
    {
        async Task<SimulateResponse> Simulate(int seed) =>
            (await BudgetAsync($"simulate shoes.csv --budget 10 --days 5 --noise 20% --seed {seed} --format json"))
                .Json<SimulateResponse>();

        var run = await Simulate(1);
        Assert.Equal((5, 50_000_000), (run.Days.Count, run.BudgetMicros));
        Assert.Equal(run, await Simulate(1));
        Assert.NotEqual(run, await Simulate(2));
    }
}
