using CsCheck;

namespace TranslitMl.Tests.Support;

internal static class Seeded
{
    /// <summary>
    /// Checks a property on the same cases in every run. CsCheck's own seed fixes only the first case.
    /// </summary>
    public static void Check<T>(this Gen<T> generator, Action<T> property, int cases = 100)
    {
        for (var index = 1u; index <= cases; index++)
        {
            generator.Sample(
                property, seed: new PCG(index, 0x9E3779B97F4A7C15 * index).ToString(), iter: 1, threads: 1);
        }
    }
}
