using System.Diagnostics;

namespace Budget.Benchmarks;

internal static class Timing
{
    /// <summary>
    /// The median seconds of a job, and its answer. It runs for about <paramref name="seconds"/>, or once if it takes longer.
    /// The first third of the runs, during which it is still being compiled, does not count.
    /// </summary>
    public static (double Seconds, T Answer) Of<T>(Func<T> job, double seconds = 3)
    {
        List<double> times = [];
        T answer;
        do
        {
            GC.Collect();
            long start = Stopwatch.GetTimestamp();
            answer = job();
            times.Add(Stopwatch.GetElapsedTime(start).TotalSeconds);
        }
        while (times.Sum() < seconds && times.Count < 400);

        double[] warm = [.. times.Skip(times.Count / 3 + (times.Count == 2 ? 1 : 0)).Order()];
        return (warm[warm.Length / 2], answer);
    }

    public static void Agree(double ours, double theirs, double tolerance = 1e-9)
    {
        if (!(Math.Abs(ours - theirs) <= tolerance * Math.Max(Math.Abs(ours), Math.Abs(theirs))))
        {
            throw new InvalidOperationException($"The two sides disagree: {ours} against {theirs}.");
        }
    }
}
