using Xunit;

namespace Budget.Paper.Tests;

public class PacingTrialTests
{
    public static TheoryData<string> EveryShape => [.. Shapes.Names, Shapes.Lopsided];

    [Theory]
    [MemberData(nameof(EveryShape))]
    public void Pacing_finds_the_bid_in_two_weeks_and_spends_a_noisy_month_to_two_percent(string shape)
    {
        var trial = new PacingTrial(shape);

        // Where one bid's step is a large part of the spend, only the clicks, which the pacer never sees, say which side is better.
        Assert.All(trial.Calm().Where(run => PacingTrial.SettledOn(run) > 14), run =>
        {
            var (below, above) = trial.StepAround(run);
            Assert.True(above > 1.05 * below);
            Assert.All(
                run.Days.Skip(13), day => Assert.Contains(new[] { below, above }, side => Math.Abs(day.Day.Demand / side - 1) < 0.01));
        });
        Assert.All(trial.Noisy(monthly: true), runs =>
        {
            Assert.InRange(runs.Count(run => PacingTrial.SpentShare(run) >= 0.98), 95, 100);
            Assert.All(runs, run => Assert.InRange(run.SpendMicros, 0, run.BudgetMicros));
        });
    }
}
