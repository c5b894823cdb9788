using CsCheck;

namespace Microagg.Testing;

internal static class Seeded
{
    /// <summary>
    /// Checks a property on cases that are the same in every run. CsCheck's own seed fixes only the first.
    /// </summary>
    public static void ForAll<T>(this Gen<T> cases, int count, Action<T> property)
    {
        var random = new PCG(1, 20261221);
        for (int i = 0; i < count; i++)
            cases.Sample(property, seed: new PCG(1, random.Next64()).ToString(), iter: 1, threads: 1);
    }
}
