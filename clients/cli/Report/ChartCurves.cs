using Budget.Cli.Calls;
using Budget.Cli.Views;
using Budget.V1;
using Google.Protobuf.WellKnownTypes;
using Grpc.Core;

namespace Budget.Cli.Report;

/// <summary>What the report draws behind the plans: the aggregate landscape and the frontier.</summary>
/// <param name="NearMicros">The chart opens on the spends up to this one.</param>
internal sealed record ChartCurves(IReadOnlyList<Point> Aggregate, IReadOnlyList<FrontierPoint> Frontier, long NearMicros)
{
    private const int MostPoints = 1000, NearSteps = 40, FarSteps = 20;

    /// <summary>A line is about this thick, so a tighter gap would not show.</summary>
    private const double VisibleGap = 0.002;

    private static readonly TimeSpan LongestSearch = TimeSpan.FromSeconds(5);

    /// <summary>The plans matter more than the chart, so after a failure or Ctrl-C this returns what it has.</summary>
    public static async Task<ChartCurves> FetchAsync(Answer answer, AccountCalls calls, Action<IEnumerable<string>> warn)
    {
        var asked = answer.Request;
        long spend = answer.Result.Plans.Select(plan => plan.SpendMicros).Append(answer.Current?.SpendMicros ?? 0).Max();
        var curves = new ChartCurves([], [], 2 * spend);
        try
        {
            var aggregate = await calls.LandscapesAsync(new() { Aggregate = true, BidLimits = asked.BidLimits, MaxPoints = MostPoints });
            Point[] points = [.. aggregate.Landscapes.SelectMany(landscape => landscape.Points)];
            long full = points.Select(point => point.CostMicros).Append(spend).Max();
            curves = new ChartCurves(points, [], spend == 0 ? full : Math.Min(full, 2 * spend));

            // On a small account the hull's corners show, so it is read at each of them.
            var corners = points.Length <= NearSteps ? points.Select(point => point.CostMicros) : [];
            var request = new FrontierRequest
            {
                BudgetsMicros =
                {
                    Steps(0, curves.NearMicros, NearSteps).Union(Steps(curves.NearMicros, full, FarSteps)).Union(corners).Order(),
                },
                Objective = asked.Objective,
                BidLimits = asked.BidLimits,
                Stopping = new()
                {
                    Gap = Math.Max(asked.Stopping.Gap, VisibleGap),
                    TimeLimit = asked.Stopping.TimeLimit?.ToTimeSpan() < LongestSearch
                        ? asked.Stopping.TimeLimit
                        : LongestSearch.ToDuration(),
                },
            };
            return curves with { Frontier = (await calls.FrontierAsync(request)).Points };
        }
        catch (Exception failure) when (failure is RpcException or OperationCanceledException)
        {
            string why = failure is RpcException call ? Refusal.Explain(call, null) : "The run was interrupted.";
            warn([$"The report's chart lacks the frontier. {why}"]);
            return curves;
        }
    }

    private static IEnumerable<long> Steps(long from, long to, int count) =>
        Enumerable.Range(0, count + 1).Select(i => from + (long)((Int128)(to - from) * i / count));
}
