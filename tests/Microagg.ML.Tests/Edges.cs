using System.Numerics;

namespace Microagg.ML.Tests;

internal static class Edges
{
    /// <summary>Each cut and its neighbours, both zeros, NaN, and the ends of the type.</summary>
    public static T[] Around<T>(IEnumerable<T> cuts)
        where T : INumber<T>
    {
        double[] special = [0, -0.0, double.NaN, double.PositiveInfinity, double.NegativeInfinity];
        return [.. cuts.SelectMany(Neighbours), .. special.Select(T.CreateSaturating)];
    }

    private static IEnumerable<T> Neighbours<T>(T cut)
        where T : INumber<T> =>
        cut switch
        {
            float single => new[] { MathF.BitDecrement(single), single, MathF.BitIncrement(single) }.Cast<T>(),
            double wide => new[] { Math.BitDecrement(wide), wide, Math.BitIncrement(wide) }.Cast<T>(),
            _ => [cut - T.One, cut, cut + T.One],
        };
}
