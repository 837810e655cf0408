using Budget.Core;
using Budget.Synthetic;

namespace Budget.Benchmarks;

/// <summary>A fixed plan for value on each shape of account, at two sizes. Accounts differ in hardness, so five seeds add up.</summary>
internal sealed class Growth : IBenchmark
{
    private const int Seeds = 5;

    public int Position => 140;

    public IEnumerable<Row> Run() =>
    [
        .. Compare("Independent to 0.01%", "keywords", 100_000, 1e-4, (size, seed) => Accounts.Independent(size, seed: seed)),
        .. Compare("Tree to 0.01%", "queries", 20_000, 1e-4, (size, seed) => Accounts.Tree(size / 10, size, seed)),
        .. Compare("Chain of 500 to 0.01%", "queries", 5000, 1e-4, (size, seed) => Accounts.Chain(500, size, seed)),
        .. Compare("Overlap to 1%", "queries", 20_000, 0.01, (size, seed) => Accounts.Overlap(size / 10, size, seed)),
    ];

    private static Row[] Compare(string job, string unit, int size, double gap, Func<int, int, SyntheticAccount> draw)
    {
        var (small, large) = (Measure(seed => draw(size, seed), gap), Measure(seed => draw(10 * size, seed), gap));
        return
        [
            new($"{job}, {10 * size:N0} {unit}: time", "a tenth of the size", large.Seconds, small.Seconds, 15),
            new($"{job}, {10 * size:N0} {unit}: memory", "a tenth of the size", large.Megabytes, small.Megabytes, 10, "MB"),
        ];
    }

    private static (double Seconds, double Megabytes) Measure(Func<int, SyntheticAccount> draw, double gap)
    {
        (double seconds, double bytes) = (0, 0);
        for (int seed = 1; seed <= Seeds; seed++)
        {
            long before = Alive();
            var (time, most) = Measure(() => draw(seed), gap);
            (seconds, bytes) = (seconds + time, bytes + most - before);
        }

        return (seconds / Seeds, bytes / Seeds / 1e6);
    }

    /// <summary>Memory is the largest live heap, with the account in it, that repeated collections see during one more solve.</summary>
    [System.Runtime.CompilerServices.MethodImpl(System.Runtime.CompilerServices.MethodImplOptions.NoInlining)]
    private static (double Seconds, long Bytes) Measure(Func<SyntheticAccount> draw, double gap)
    {
        var job = new Job(draw(), Objective.Value);
        (double seconds, long most) = (Timing.Of(() => job.Solve(Strategy.Fixed, gap), seconds: 1).Seconds, Alive());
        for (var running = Task.Run(() => job.Solve(Strategy.Fixed, gap)); !running.Wait(TimeSpan.FromMilliseconds(2));)
        {
            most = Math.Max(most, Alive());
        }

        return (seconds, most);
    }

    private static long Alive()
    {
        GC.Collect();
        return GC.GetGCMemoryInfo().PromotedBytes;
    }
}

/// <summary>How long a very large overlapping account takes. It has no target.</summary>
internal sealed class MillionQueries : IBenchmark
{
    public int Position => 150;

    public IEnumerable<Row> Run()
    {
        var job = new Job(Accounts.Overlap(100_000, 1_000_000), Objective.Value);
        double seconds = Timing.Of(() => job.Solve(Strategy.Fixed, 0.01), seconds: 0).Seconds;
        yield return new("Overlap, 1 million queries, value, fixed to a proven 1%", "", seconds, double.NaN, double.NaN);
    }
}
