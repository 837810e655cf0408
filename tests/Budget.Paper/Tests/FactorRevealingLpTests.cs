using Xunit;

namespace Budget.Paper.Tests;

public class FactorRevealingLpTests
{
    [Theory]
    [InlineData(10, 0.6617)]
    [InlineData(50, 0.6384)]
    [InlineData(200, 0.6337)]
    public void The_programs_agree_on_a_share_that_falls_toward_the_guarantee(int steps, double alpha)
    {
        var lp = FactorRevealingLp.Solve(steps);

        Assert.Equal(alpha, lp.Alpha, 5e-5);
        Assert.Equal(1, lp.DualObjective, 1e-6);
        for (int step = (int)(steps / Math.E) + 2; step <= steps; step++)
        {
            Assert.Equal((double)steps / step, lp.Density[step], 1e-4);
            Assert.Equal(Examples.WorstCurve((double)step / steps), lp.Curve[step], 8.0 / steps);
        }

        Assert.All(lp.Density[..(int)(steps / Math.E)], density => Assert.Equal(0, density, 1e-4));
    }
}
