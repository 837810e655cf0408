using Xunit;

namespace Budget.Paper.Tests;

public class HardnessTests
{
    [Theory]
    [InlineData(Strategy.Fixed)]
    [InlineData(Strategy.Mixed)]
    public void The_solvers_find_each_least_vertex_cover(Strategy strategy) =>
        Assert.All(Hardness.Graphs, graph => Assert.Equal(graph.KnownCover, Hardness.LeastCover(graph, strategy)));

    [Fact]
    public void Fixed_bids_find_each_maximum_coverage() =>
        Assert.All(Hardness.SetSystems, system => Assert.Equal(
            system.KnownCoverage.Select(known => (double)known),
            system.KnownCoverage.Select((_, fewer) => Hardness.Coverage(system, fewer + 1, Strategy.Fixed))));

    [Fact]
    public void A_mixed_plan_wins_more_than_any_five_sets_cover() =>
        Assert.Equal(12 + 3 * (228.0 / 453), Hardness.Coverage(Hardness.SetSystems[^1], 5, Strategy.Mixed), 1e-9);
}
