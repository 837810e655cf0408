namespace Budget.Paper;

/// <summary>A graph whose least vertex cover is known.</summary>
internal sealed record Graph(string Name, int Vertices, (int A, int B)[] Edges, int KnownCover);

/// <summary>Sets whose best coverage is known, for one set, for two, and so on.</summary>
internal sealed record SetSystem(string Name, int[][] Sets, int[] KnownCoverage);

/// <summary>The reductions of appendix C, run forwards: the product's solvers answer the hard problems.</summary>
internal static class Hardness
{
    private static readonly Graph Petersen =
        new(
            "Petersen graph",
            10,
            [.. Enumerable.Range(0, 5).SelectMany(i => new[] { (i, (i + 1) % 5), (i, i + 5), (i + 5, (i + 2) % 5 + 5) })],
            6);

    public static Graph[] Graphs { get; } =
    [
        Joining("Cycle of 9", 9, (a, b) => b - a is 1 or 8, 5),
        Joining("Complete graph on 6", 6, (_, _) => true, 5),
        Joining("Complete bipartite, 3 and 5", 8, (a, b) => a < 3 && b >= 3, 3),
        Petersen,
        Joining("Cube", 8, (a, b) => int.IsPow2(a ^ b), 4),
    ];

    public static SetSystem[] SetSystems { get; } =
    [
        new("Lines of the Fano plane", [.. Enumerable.Range(0, 7).Select(i => new[] { i, (i + 1) % 7, (i + 3) % 7 })], [3, 5, 7]),
        new(
            "Two rows of 7, and blocks of 8, 4 and 2",
            [Run(0, 7), Run(7, 7), [.. Run(0, 4), .. Run(7, 4)], [4, 5, 11, 12], [6, 13]],
            [8, 14]),
        new("Edges at each vertex of the Petersen graph", [.. Run(0, 10).Select(EdgesAt)], [3, 6, 9, 12, 13, 15]),
    ];

    /// <summary>Theorem 15: the least k whose budget wins every click.</summary>
    public static int LeastCover(Graph graph, Strategy strategy)
    {
        var (vertices, edges) = (graph.Vertices, graph.Edges.Length);
        double epsilon = Math.Round(1.0 / (edges * edges), 6);
        var market = Market.Of([
            .. graph.Edges.Select(edge => new Query([(1, 1)], [edge.A, edge.B])),
            .. Run(0, vertices).Select(vertex => new Query([(1, 1), (epsilon, 1)], [vertex]))]);
        return Run(0, vertices + 1).First(
            k => market.Solve(strategy, Market.Micros((vertices - k) * epsilon + edges + k)).Gain > edges + vertices - 1e-9);
    }

    /// <summary>Theorem 16: the value that the budget for k sets wins.</summary>
    public static double Coverage(SetSystem system, int k, Strategy strategy)
    {
        int n = system.Sets.Max(set => set.Max()) + 1;
        int[] keywords = Run(0, system.Sets.Length);
        var market = Market.Of(
            [
                .. Run(0, n).Select(
                    element => new Query([(1, 1)], [.. keywords.Where(set => system.Sets[set].Contains(element))], ValuePerClick: 1)),
                .. keywords.Select(set => new Query([(1, 1)], [set], Searches: n * n)),
            ],
            objective: Objective.Value);
        return market.Solve(strategy, Market.Micros(k * n * n + n)).Gain;
    }

    private static int[] Run(int first, int count) => [.. Enumerable.Range(first, count)];

    private static int[] EdgesAt(int vertex) =>
        [.. Run(0, Petersen.Edges.Length).Where(edge => Petersen.Edges[edge].A == vertex || Petersen.Edges[edge].B == vertex)];

    private static Graph Joining(string name, int vertices, Func<int, int, bool> joined, int cover) =>
        new(name, vertices, [.. from b in Run(0, vertices) from a in Run(0, b) where joined(a, b) select (a, b)], cover);
}
