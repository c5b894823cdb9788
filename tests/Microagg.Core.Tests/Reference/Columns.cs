using CsCheck;

namespace Microagg.Core.Tests.Reference;

internal sealed record Case(long[] Values, int K)
{
    public double[] Doubles => [.. Values.Select(value => (double)value)];

    public override string ToString() => $"k = {K}: {string.Join(", ", Values)}";
}

/// <summary>Generators of awkward columns.</summary>
internal static class Columns
{
    /// <summary>Small enough for exhaustive search, with n from k upwards.</summary>
    public static Gen<Case> Tiny => Gen.Int[1, 4].SelectMany(k => Gen.Int[k, 9].SelectMany(n => Of(n, k)));

    /// <summary>With n from k to 4k, and well beyond.</summary>
    public static Gen<Case> Medium =>
        Gen.OneOf(Gen.Int[1, 9], Gen.Int[10, 70])
            .SelectMany(k => Gen.OneOf(Gen.Int[k, 4 * k], Gen.Int[k, 400]).SelectMany(n => Of(n, k)));

    public static Gen<Case> Of(int n, int k) =>
        Gen.OneOf(
                Gen.Long[0, 3].Array[n],
                Gen.Long[-n, n].Array[n],
                Gen.Long[0, n / 4].Array[n],
                Gen.Long[-100_000, 100_000].Array[n],
                Gen.Long[-5, 5].Select(constant => Enumerable.Repeat(constant, n).ToArray()),
                Gen.Long[1, 9].Select(step => Enumerable.Range(0, n).Select(i => step * i).ToArray()),
                Gen.Frequency((1, Gen.Const(7L)), (1, Gen.Long[0, 5 * n])).Array[n],
                Gen.Long[0, 3 * n].Select(value => 1_700_000_000_000 + value).Array[n],
                WithOutliers(n, copies: 1),
                WithOutliers(n, copies: k)
            )
            .Select(values => new Case(values, k));

    private static Gen<long[]> WithOutliers(int n, int copies) =>
        Gen.Select(Gen.Long[0, 3 * n].Array[n - copies], Gen.OneOf(-1L << 52, 1L << 40, 1L << 52), (values, outlier) =>
            values.Concat(Enumerable.Repeat(outlier, copies)).ToArray()
        );
}
