using Budget.V1;

namespace Budget.Trials;

/// <summary>Synthetic accounts as messages of the contract.</summary>
internal static class Accounts
{
    public static Account Keywords(int count, int seed = 1)
    {
        var random = new Random(seed);
        return new() { Landscapes = { Enumerable.Range(0, count).Select(i => { var l = Curve(random); l.Keyword = $"keyword {i}"; return l; }) } };
    }

    public static Account Tree(int queries, int seed = 1)
    {
        var account = Queries(queries, new Random(seed));
        foreach (int width in (int[])[2, 8, 32])
        {
            account.Matches.AddRange(account.Landscapes.Chunk(width).Select((some, i) => Examples.Match($"k {width} {i}", [.. some.Select(l => l.Query)])));
        }

        return account;
    }

    /// <summary>For a fifth of the full cost.</summary>
    public static OptimizeRequest Request(Account account) =>
        new() { Account = account, BudgetMicros = account.Landscapes.Sum(landscape => landscape.Points.Max(point => point.CostMicros)) / 5 };

    /// <summary>A search that cannot close its gap, and so runs to its time limit.</summary>
    public static OptimizeRequest Endless(double seconds)
    {
        var random = new Random(1);
        var account = Queries(2000, random);
        account.Matches.AddRange(Enumerable.Range(0, 700).Select(i => Examples.Match($"k {i}", [.. Enumerable.Range(0, 10).Select(_ => $"query {random.Next(2000)}")])));
        return new(Request(account)) { Objective = Objective.Value, Stopping = Calls.Within(seconds) };
    }

    private static Account Queries(int count, Random random) =>
        new() { Landscapes = { Enumerable.Range(0, count).Select(i => { var l = Curve(random); l.Query = $"query {i}"; return l; }) } };

    private static V1.Landscape Curve(Random random)
    {
        var (landscape, bid, clicks, worth) = (new V1.Landscape(), 0L, 0.0, random.NextDouble());
        for (int i = 0; i < 10; i++)
        {
            (bid, clicks) = (bid + 10_000 * random.Next(1, 50), clicks + random.NextDouble());
            landscape.Points.Add(new Point { BidMicros = bid, CostMicros = (long)(0.8 * bid * clicks), Clicks = clicks, Value = worth * clicks });
        }

        return landscape;
    }
}
