namespace Budget.Core;

/// <summary>What every outcome is a multiple of. Whole clicks and whole cents make many bounds unreachable.</summary>
internal readonly record struct Grain(long Cost, bool WholeGains)
{
    // Bounds carry errors of about 1e-12, which must stay well inside one unit.
    private const double Slack = 1e-11;
    private const double MostWholeGain = 2e10;

    public static Grain None { get; } = new(1, false);

    public static Grain Of(Forest forest)
    {
        long divisor = forest.Base.Cost;
        for (int row = 0; row < forest.PointCount && divisor != 1; row++)
        {
            for (long other = Math.Abs(forest.Costs[row]); divisor != 0 ? (other %= divisor) != 0 : other != 0;)
            {
                (divisor, other) = (other, divisor);
            }
        }

        bool whole = double.IsInteger(forest.Base.Gain);
        for (int row = 0; row < forest.PointCount && whole; row++)
        {
            whole = double.IsInteger(forest.Gains[row]);
        }

        return new(Math.Max(divisor, 1), whole);
    }

    /// <summary>Just under the next gain that is possible, if that is known.</summary>
    public double? Above(double gain) => WholeGains && gain < MostWholeGain ? (gain + 1) * (1 - Slack) : null;

    /// <summary>The most that a plan can gain when it gains less than <paramref name="gain"/>.</summary>
    public double Below(double gain) => WholeGains && gain < MostWholeGain ? Math.Floor(gain) : Math.BitDecrement(gain);
}
