namespace Budget.Core;

/// <summary>
/// The search for a bid while the days agree with each other: no higher bid has met less demand. Each day is then
/// taken at its word, and the bid closes in between the highest that fell short and the lowest that did not.
/// </summary>
internal static class Bracket
{
    /// <summary>Demands this close are the same. Missing the target by this share loses at most that share of clicks.</summary>
    private const double Close = 0.005;

    private const int LeastDays = 7, MostDays = 90;

    /// <summary>The latest days that agree, in order; or null if they are too few to rule out chance.</summary>
    public static List<PacedDay>? SteadyDays(List<PacedDay> days)
    {
        int first = days.Count - 1;
        while (first > 0 && days.Count - first < MostDays && days.Skip(first).All(later => Agree(days[first - 1], later)))
        {
            first--;
        }

        return first == 0 || days.Count - first >= LeastDays ? days[first..] : null;
    }

    /// <param name="days">From <see cref="SteadyDays"/>. The last has spent.</param>
    /// <returns>The bid, and whether it is the better side of a jump in spend that no bid lands in.</returns>
    public static (double Bid, bool AtJump) Next(List<PacedDay> days, double target, BidGrid grid)
    {
        var nearest = Enumerable.Reverse(days).MinBy(day => Math.Abs(Miss(day)));
        if (Math.Abs(Miss(nearest)) <= Close)
        {
            return (nearest.BidMicros, false);
        }

        double elasticity = SpendCurve.Fit(days, nearest.BidMicros, caution: 0.002).Elasticity;
        var low = days.Where(day => day.Demand < target).DefaultIfEmpty().MaxBy(day => day.BidMicros);
        var high = days.Where(day => day.Demand >= target).DefaultIfEmpty().MinBy(day => day.BidMicros);
        if (low == default || high == default)
        {
            // Where moving has changed nothing, go as far again, so that a flat stretch is soon crossed.
            var from = high == default ? low : high;
            double flat = days.Where(day => Same(day, from)).Max(day => Math.Abs(Math.Log((double)day.BidMicros / from.BidMicros)));
            double bid = from.BidMicros * Math.Exp(-Math.Sign(Miss(from)) * Math.Max(Math.Abs(Miss(from)) / elasticity, 2 * flat));
            return (high == default ? Math.Max(bid, grid.Above(from.BidMicros)) : Math.Min(bid, grid.Below(from.BidMicros)), false);
        }

        double width = Math.Log((double)high.BidMicros / low.BidMicros);
        if (width <= Close || grid.Above(low.BidMicros) >= high.BidMicros || grid.Above(low.BidMicros) <= low.BidMicros)
        {
            // The lower bid leaves money unspent; the higher pays more for each click, about as its bid would suggest.
            return (-Miss(low) < (Miss(high) - Miss(low)) / Math.Max(elasticity, 1.5) ? low.BidMicros : high.BidMicros, true);
        }

        bool stepped = days.Exists(day => day.SpendMicros > 0
            && ((day.BidMicros != low.BidMicros && Same(day, low)) || (day.BidMicros != high.BidMicros && Same(day, high))));
        double part = stepped ? 0.5
            : nearest == low || nearest.Demand < target ? -Miss(low) / elasticity / width
            : 1 - Miss(high) / elasticity / width;
        part = part is > 0 and < 1 ? part : 0.5;
        double between = low.BidMicros * Math.Exp(part * width);
        return (Math.Min(Math.Max(between, grid.Above(low.BidMicros)), grid.Below(high.BidMicros)), false);

        double Miss(PacedDay day) => Math.Log(day.Demand / target);
    }

    private static bool Agree(PacedDay a, PacedDay b) =>
        Same(a, b) || (a.BidMicros != b.BidMicros && a.BidMicros < b.BidMicros == a.Demand < b.Demand);

    private static bool Same(PacedDay a, PacedDay b) =>
        Math.Abs(a.Demand - b.Demand) <= (Close / 5 + a.Imprecision + b.Imprecision) * Math.Min(a.Demand, b.Demand);
}
