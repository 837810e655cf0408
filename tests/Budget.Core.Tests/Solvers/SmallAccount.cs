using CsCheck;

namespace Budget.Core.Tests.Solvers;

/// <summary>An awkward account, small enough to enumerate: ties, free clicks, idle steps, falls and unmatched queries.</summary>
/// <param name="Matches">For each query, its keywords; null where each query is its own keyword.</param>
internal sealed record SmallAccount(LandscapePoint[][] Queries, int[][]? Matches, int KeywordCount)
{
    public static Gen<SmallAccount> OfEveryShape => Any("matching", "stars", "nested", "laminar", "general", "mixture");

    public static Gen<SmallAccount> Any(params string[] shapes) =>
        Gen.Select(Gen.Int[0, shapes.Length - 1], Gen.Int, (shape, seed) => Draw(shapes[shape], new Random(seed)));

    public static SmallAccount Draw(string shape, Random random)
    {
        int keywords = random.Next(1, 6);
        int[][]? matches = shape switch
        {
            "matching" => null,
            "stars" => Each(8, () => [random.Next(keywords)]),
            "nested" => Each(7, () => [.. Enumerable.Range(0, random.Next(keywords + 1))]),
            "laminar" => Laminar(random, keywords += 1),
            "general" => Each(8, () => [.. Enumerable.Range(0, keywords).Where(_ => random.Next(5) < 2)]),
            _ => Mixture(random, keywords = 7),
        };
        int style = random.Next(4);
        return new([.. Enumerable.Range(0, matches?.Length ?? keywords).Select(_ => Curve(random, style))], matches, keywords);

        int[][] Each(int most, Func<int[]> draw) => [.. Enumerable.Range(0, random.Next(1, most + 1)).Select(_ => draw())];
    }

    public static string Keyword(int index) => $"k{index}";

    /// <summary>A budget that is often exactly what some vector costs, and now and then zero or more than enough.</summary>
    public long Budget(Random random) => random.Next(8) switch
    {
        0 => 0,
        1 => 1_000_000_000,
        < 5 => Queries.Sum(curve => curve.Length == 0 || random.Next(2) == 0 ? 0 : curve[random.Next(curve.Length)].CostMicros),
        _ => random.NextInt64(1 + Queries.Sum(curve => curve.Select(point => point.CostMicros).DefaultIfEmpty().Max())),
    };

    /// <param name="shuffle">Gives the rows in another order.</param>
    public Account Build(Random? shuffle = null)
    {
        var builder = new AccountBuilder();
        foreach (int query in Order(Enumerable.Range(0, Queries.Length)))
        {
            builder.AddQuery(Matches is null ? Keyword(query) : $"q{query}", Order(Queries[query]));
        }

        // An account with no matches at all would be read as a matching.
        (string, string)[] pairs = Matches is null
            ? []
            : [("idle", "unseen"), .. Matches.SelectMany((row, query) => row.Select(k => (Keyword(k), $"q{query}")))];
        foreach (var (keyword, query) in Order(pairs))
        {
            builder.AddMatch(keyword, query);
        }

        return builder.Build();

        T[] Order<T>(IEnumerable<T> items)
        {
            T[] all = [.. items];
            shuffle?.Shuffle(all);
            return all;
        }
    }

    public override string ToString() => string.Join("\n", Queries.Select((curve, query) =>
        $"[{string.Join(",", Matches?[query] ?? [query])}] "
        + string.Join(" ", curve.Select(p => (p.BidMicros, p.CostMicros, p.Clicks, p.Value)))));

    private static LandscapePoint[] Curve(Random random, int style)
    {
        (long cost, double clicks, double value) = (0, 0, 0);
        return [.. Enumerable.Range(0, 5).Where(_ => random.Next(2) == 0).Select(level =>
        {
            (cost, clicks, value) = style switch
            {
                0 => (cost + random.Next(3), clicks + random.Next(3), value + random.Next(4)),
                1 => (random.Next(6) * 10_000, random.Next(5) * 0.1, random.Next(5) * 0.1),
                2 => (cost + random.Next(1_000_000), clicks + random.NextDouble(), value + random.NextDouble() * random.Next(3)),
                _ => (random.Next(1_000_000), random.NextDouble(), random.NextDouble()),
            };
            return new LandscapePoint(level * 10, cost, clicks, value);
        })];
    }

    private static int[][] Laminar(Random random, int keywords)
    {
        int[] parents = [.. Enumerable.Range(0, keywords).Select(keyword => random.Next(-1, keyword))];
        return [.. Enumerable.Range(0, random.Next(1, 10)).Select(_ => Path(random.Next(-1, keywords)).ToArray())];

        IEnumerable<int> Path(int keyword) => keyword < 0 ? [] : Path(parents[keyword]).Append(keyword);
    }

    // A triangle, a chain of three and a star, under one budget.
    private static int[][] Mixture(Random random, int keywords) =>
        [.. new int[][] { [0, 1], [1, 2], [0, 2], [0], [3], [3, 4], [3, 4, 5], [keywords - 1], [keywords - 1] }
            .Where(_ => random.Next(8) > 0).Append([])];
}
