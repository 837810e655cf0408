using Budget.Core;
using Budget.Synthetic;

namespace Budget.Benchmarks;

/// <summary>Per-keyword plans for a million keywords of ten points.</summary>
internal sealed class Knapsack : IBenchmark
{
    public int Position => 20;

    public IEnumerable<Row> Run()
    {
        var job = new Job(Accounts.Independent(1_000_000));
        var groups = job.Groups;
        var greedy = Timing.Of(() => PaperMethods.SortedGreedy(groups, job.Budget));
        var mixed = Timing.Of(() => job.Solve(Strategy.Mixed, 0).Gain);
        Timing.Agree(mixed.Answer, greedy.Answer);
        yield return new("Mixed, 1 million keywords × 10 points", "the sorted greedy", mixed.Seconds, greedy.Seconds, 0.1);

        var oneBid = Timing.Of(() => job.Solve(Strategy.Fixed, 1e-6).Gain);
        Timing.Agree(oneBid.Answer, mixed.Answer, 1e-6);
        yield return new("Fixed to a gap of 1e-6, 1 million keywords", "our mixed", oneBid.Seconds, mixed.Seconds, 3);
    }
}
