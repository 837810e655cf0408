using Budget.Trials;
using Budget.V1;

namespace Budget.Benchmarks;

/// <summary>The peak working set of each service's process.</summary>
internal sealed class ServiceMemory : IBenchmark
{
    private const int Points = 10_000_000;

    public int Position => 130;

    public IEnumerable<Row> Run()
    {
        var upload = new LargeUpload(Points);
        return [.. PerKeyword(upload), Uniform(upload)];
    }

    private static Row[] PerKeyword(LargeUpload upload)
    {
        using var suite = Deployed.Start();
        long[] idle = Array.ConvertAll(suite.All, service => service.Usage.WorkingSet64);
        Audit.Require(LargeUpload.Send(suite.Client, upload.Parts(named: true))?.Plans.Count == 4, "there are four plans");
        return [.. suite.All.Zip(idle).OrderBy(pair => pair.First.Name).Select(pair => new Row(
            $"Peak of {pair.First.Name} above idle, 10 million points",
            "100 bytes a point",
            (double)(pair.First.Usage.PeakWorkingSet64 - pair.Second) / Points,
            100,
            1,
            "bytes a point"))];
    }

    /// <summary>
    /// Each side has new processes and the same work in all, since a heap grows while it warms up. The service that grows most counts,
    /// and a tenth is allowed for the collector's timing.
    /// </summary>
    private static Row Uniform(LargeUpload upload)
    {
        var whole = upload.Parts(named: false, Strategy.TwoBid);
        var half = whole[1..(1 + (whole.Length - 1) / 2)];
        var (larger, smaller) = Peaks([whole[0], .. Enumerable.Repeat(half, 10).SelectMany(parts => parts)], calls: 2)
            .Zip(Peaks([whole[0], .. half], calls: 20))
            .MaxBy(pair => pair.First / pair.Second);
        return new("Peak of uniform-only calls, bids in cents, 50 million points", "calls of 5 million", larger, smaller, 1.1, "MB");
    }

    private static double[] Peaks(UploadRequest[] parts, int calls)
    {
        using var suite = Deployed.Start();
        for (int call = 0; call < calls; call++)
        {
            Audit.Require(LargeUpload.Send(suite.Client, parts) is { Plans: [{ Clicks: > 0 }] }, "there is a plan");
        }

        string[] busy = ["Gateway", "Landscape", "Uniform"];
        return Array.ConvertAll(busy, service => suite[service][0].Usage.PeakWorkingSet64 / 1e6);
    }
}
