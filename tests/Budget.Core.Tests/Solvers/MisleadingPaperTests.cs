namespace Budget.Core.Tests.Solvers;

/// <summary>Accounts on which following the paper to the letter gives a wrong answer. Budget.Paper holds the rest.</summary>
public sealed class MisleadingPaperTests
{
    [Fact]
    public void A_point_needs_its_own_bid_and_not_its_cost_per_click()
    {
        var account = new AccountBuilder().AddKeyword("boots", new LandscapePoint(2_000_000, 5_000_000, 10)).Build();
        Assert.All(Optimizer.Optimize(account, new() { BudgetMicros = 5_000_000 }).Plans, plan =>
        {
            var vector = Assert.Single(plan.Mix);
            Assert.Equal((10, 2_000_000), (plan.Figures.Clicks, vector.BidsMicros.GetValueOrDefault("boots", vector.DefaultBidMicros)));
        });
    }

    [Fact]
    public void The_best_mix_uses_a_vector_that_costs_more_than_the_budget()
    {
        var account = new AccountBuilder().AddKeyword("boots", new(1, 100, 10), new(2, 1000, 55)).Build();
        var plans = Optimizer.Optimize(account, new() { BudgetMicros = 200, Strategies = [Strategy.Fixed, Strategy.Mixed] }).Plans;

        Assert.Equal(10, plans[0].Figures.Clicks);
        Assert.Equal(15, plans[1].Figures.Clicks, 1e-9);
        Assert.Equal([1, 2], plans[1].Mix.Select(vector => vector.BidsMicros["boots"]));
        Assert.Equal(20, plans[1].MarginalCostMicros!.Value, 1e-9);
    }
}
