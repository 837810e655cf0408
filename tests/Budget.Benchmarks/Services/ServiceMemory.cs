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
        using var suite = Suite.StartAsync().Result;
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

    /// <summary>The smaller upload is sent ten times, so that both sides have done the same work. The worst service counts.</summary>
    private static Row Uniform(LargeUpload upload)
    {
        using var suite = Suite.StartAsync().Result;
        var parts = upload.Parts(named: false, Strategy.TwoBid);
        var smallUpload = parts[..(1 + (parts.Length - 1) / 10)];
        for (int i = 0; i < 10; i++)
        {
            LargeUpload.Send(suite.Client, smallUpload);
        }

        double[] before = Peaks();
        LargeUpload.Send(suite.Client, parts);
        var (larger, smaller) = Peaks().Zip(before).MaxBy(pair => pair.First / pair.Second);
        return new("Peak of a uniform-only call, bids in cents, 10 million points", "ten calls of 1 million", larger, smaller, 1.1, "MB");

        double[] Peaks() => Array.ConvertAll(suite.All, service => service.Usage.PeakWorkingSet64 / 1e6);
    }
}
