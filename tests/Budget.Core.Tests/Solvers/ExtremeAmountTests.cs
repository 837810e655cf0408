using CsCheck;

namespace Budget.Core.Tests.Solvers;

/// <summary>Amounts near the limits, and of very different sizes in one account.</summary>
public sealed class ExtremeAmountTests
{
    [Theory]
    [InlineData(36, 36, 50, 50)]
    [InlineData(0, 0, -14, -14)]
    [InlineData(36, 36, -14, -14)]
    [InlineData(0, 24, -10, 30)]
    [InlineData(0, 0, -10, 50)]
    public void Every_strategy_is_still_optimal(int leastCostBits, int mostCostBits, int leastGainBits, int mostGainBits) =>
        Gen.Select(SmallAccount.Any("matching", "stars", "nested", "laminar", "general"), Gen.Int).SampleSeeded(1000, sample =>
        {
            var random = new Random(sample.Item2);
            var account = sample.Item1 with { Queries = Array.ConvertAll(sample.Item1.Queries, Scaled) };
            var options = new OptimizerOptions { BudgetMicros = account.Budget(random) >> leastCostBits << leastCostBits, Gap = 0 };
            var truth = new BruteForce(account, Objective.Clicks);
            Assert.All(Optimizer.Optimize(account.Build(), options).Plans, plan =>
            {
                double best = truth.Best(plan.Strategy, options.Goal).Gain;
                Assert.InRange(plan.Figures.SpendMicros, 0, options.BudgetMicros.Value);
                Assert.Equal(best, plan.Figures.Clicks, 1e-9 * best + 1e-11);
                Assert.Equal(Termination.Optimal, plan.Termination);
            });

            LandscapePoint[] Scaled(LandscapePoint[] curve)
            {
                (int costBits, int gainBits) = (random.Next(leastCostBits, mostCostBits + 1), random.Next(leastGainBits, mostGainBits + 1));
                return Array.ConvertAll(
                    curve, point => point with { CostMicros = point.CostMicros << costBits, Clicks = Math.ScaleB(point.Clicks, gainBits) });
            }
        });
}
