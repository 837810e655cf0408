using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Budget.Core;

/// <summary>What reaching one bid adds, over any number of landscapes. Steps add up in any order.</summary>
internal struct Step
{
    public long Bid;
    public long Cost;
    public ExactSum Clicks;
    public ExactSum Value;

    public void Add(in Step other) => (Cost, Clicks, Value) = (Cost + other.Cost, Clicks + other.Clicks, Value + other.Value);
}

/// <summary>
/// Builds the aggregate landscape (section 3) without sorting the points: each adds its step to a bucket for its bid.
/// Bids past the first few thousand distinct ones, where a table would only miss the cache, are radix sorted instead.
/// Time is linear in the points, and memory in the distinct bids.
/// </summary>
internal sealed class Aggregator
{
    private const int MostBuckets = 1 << 15;

    private Step[] buckets = new Step[256];
    private int shift = 64 - 8;
    private int used;
    private List<Step> spilled = [];
    private int compactAt = 1 << 18;

    /// <summary>How many steps are held, which is what its memory follows.</summary>
    public int StepCount => used + spilled.Count;

    /// <summary>Adds the landscapes from <paramref name="first"/> up to <paramref name="end"/>, which are in normal form.</summary>
    public void Add(Landscapes landscapes, int first, int end)
    {
        var (starts, bids, costs, clicks, values) = landscapes;
        for (int landscape = first; landscape < end; landscape++)
        {
            (long cost, ExactSum won, ExactSum worth) = (0, default, default);
            for (int row = starts[landscape], last = starts[landscape + 1]; row < last; row++)
            {
                ref var bucket = ref BucketOf(bids[row]);
                var nowWon = ExactSum.Of(clicks[row]);
                bucket.Cost += costs[row] - cost;
                bucket.Clicks += nowWon - won;
                (cost, won) = (costs[row], nowWon);
                if (values.Length > 0)
                {
                    var nowWorth = ExactSum.Of(values[row]);
                    bucket.Value += nowWorth - worth;
                    worth = nowWorth;
                }
            }
        }
    }

    /// <summary>Adds another aggregator's steps.</summary>
    public void Add(ReadOnlySpan<Step> steps)
    {
        foreach (ref readonly var step in steps)
        {
            BucketOf(step.Bid).Add(step);
        }
    }

    /// <summary>The steps so far, in no order. A bid may have several.</summary>
    public Step[] Steps() => [.. Array.FindAll(buckets, bucket => bucket.Bid != 0), .. spilled];

    /// <summary>The aggregate, as one landscape in normal form.</summary>
    public Landscapes Build()
    {
        var steps = Merge(Steps());
        var aggregate = new LandscapesBuilder(steps.Count);
        Step total = default;
        foreach (var step in steps)
        {
            total.Add(step);
            aggregate.AddPoint(step.Bid, total.Cost, total.Clicks.ToDouble(), total.Value.ToDouble());
        }

        aggregate.EndLandscape();
        return aggregate.Build();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Step BucketOf(long bid)
    {
        ref var bucket = ref buckets[Home(bid)];
        return ref bucket.Bid == bid ? ref bucket : ref Probe(bid);
    }

    private int Home(long bid) => (int)(((ulong)bid * 0x9E3779B97F4A7C15) >> shift);

    private ref Step Probe(long bid)
    {
        if (used * 4 >= buckets.Length && buckets.Length < MostBuckets)
        {
            var old = buckets;
            (buckets, shift, used) = (new Step[old.Length * 2], shift - 1, 0);
            Add(Array.FindAll(old, bucket => bucket.Bid != 0));
        }

        int slot = Home(bid);
        while (buckets[slot].Bid != bid && buckets[slot].Bid != 0)
        {
            slot = (slot + 1) & (buckets.Length - 1);
        }

        if (buckets[slot].Bid == 0)
        {
            if (used * 4 > MostBuckets)
            {
                return ref Spill(bid);
            }

            buckets[slot].Bid = bid;
            used++;
        }

        return ref buckets[slot];
    }

    private ref Step Spill(long bid)
    {
        if (spilled.Count >= compactAt)
        {
            spilled = Merge(CollectionsMarshal.AsSpan(spilled));
            compactAt = Math.Max(compactAt, 8 * spilled.Count);
        }

        spilled.Add(new() { Bid = bid });
        return ref CollectionsMarshal.AsSpan(spilled)[^1];
    }

    private static List<Step> Merge(ReadOnlySpan<Step> steps)
    {
        long[] bids = new long[steps.Length];
        for (int i = 0; i < bids.Length; i++)
        {
            bids[i] = steps[i].Bid;
        }

        int[] order = Indexes.UpTo(steps.Length);
        RadixSort.Sort(bids, order);
        var merged = new List<Step>(steps.Length);
        for (int i = 0; i < bids.Length; i++)
        {
            if (i > 0 && bids[i] == bids[i - 1])
            {
                CollectionsMarshal.AsSpan(merged)[^1].Add(steps[order[i]]);
            }
            else
            {
                merged.Add(steps[order[i]]);
            }
        }

        return merged;
    }
}
