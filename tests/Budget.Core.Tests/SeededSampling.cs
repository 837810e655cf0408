using CsCheck;

namespace Budget.Core.Tests;

internal static class SeededSampling
{
    /// <summary>Checks the same samples on every run. CsCheck's own seed fixes only the first of them.</summary>
    public static void SampleSeeded<T>(this Gen<T> gen, int count, Action<T> assert)
    {
        for (uint seed = 1; seed <= count; seed++)
        {
            gen.Sample(assert, seed: new PCG(1, seed * 0x9E3779B97F4A7C15).ToString(), iter: 1, threads: 1);
        }
    }
}
