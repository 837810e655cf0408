using System.Runtime.CompilerServices;

namespace Budget.Core;

/// <summary>
/// Clicks or value in 128-bit fixed point, to 2⁻⁶³. Unlike sums of doubles, these do not depend on the order of
/// their terms, which is what makes a plan the same for any row order, chunking or replica.
/// </summary>
internal readonly record struct ExactSum(long Whole, ulong Fraction)
{
    private const double TwoTo63 = 9223372036854775808.0;

    /// <summary>From an amount between zero and <see cref="Amounts.MaxGain"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ExactSum Of(double amount)
    {
        double whole = Math.Floor(amount);
        return new(
            double.ConvertToIntegerNative<long>(whole),
            (ulong)double.ConvertToIntegerNative<long>((amount - whole) * TwoTo63) << 1);
    }

    /// <summary>For a sum that is not negative.</summary>
    public double ToDouble() => Whole + (long)(Fraction >> 1) / TwoTo63;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ExactSum operator +(ExactSum a, ExactSum b)
    {
        ulong fraction = a.Fraction + b.Fraction;
        return new(a.Whole + b.Whole + (fraction < b.Fraction ? 1 : 0), fraction);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ExactSum operator -(ExactSum a, ExactSum b) =>
        new(a.Whole - b.Whole - (a.Fraction < b.Fraction ? 1 : 0), a.Fraction - b.Fraction);
}
