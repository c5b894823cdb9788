using System.Numerics;
using CsCheck;
using Microagg.Numbers;

namespace Microagg.Core.Tests.Numbers;

public class BoundsTests
{
    private static readonly double[] Odd = [double.NaN, double.NegativeInfinity, double.PositiveInfinity, -0.0, 0];

    private static readonly Gen<double> Value =
        Gen.Select(Gen.Int[0, 100], Gen.Double[-9, 9], (draw, usual) => draw < Odd.Length ? Odd[draw] : usual);

    [Fact]
    public void Bounds_are_those_of_the_sorted_values() =>
        Value.Array[0, 70].ForAll(500, values =>
        {
            AssertBounds(values);
            AssertBounds(Array.ConvertAll(values, value => (float)value));
            AssertBounds(Array.ConvertAll(values, value => (int)value));
            AssertBounds(Array.ConvertAll(values, value => (ulong)(long)value));
            AssertBounds(Array.ConvertAll(values, value => (Int128)value));
        });

    [Fact]
    public void Negative_zero_is_the_lesser_wherever_it_stands()
    {
        for (int place = 0; place < 21; place++)
        {
            double[] zeros = new double[21];
            zeros[place] = -0.0;
            var bounds = Bounds<double>.Of(zeros);
            Assert.Equal((true, false), (double.IsNegative(bounds.Least), double.IsNegative(bounds.Greatest)));
        }
    }

    private static void AssertBounds<T>(T[] values)
        where T : unmanaged, INumber<T>
    {
        Assert.Equal(Expected(value => !T.IsNaN(value)), Bounds<T>.Of(values));
        Assert.Equal(Expected(T.IsFinite), Bounds<T>.OfFinite(values));

        Bounds<T> Expected(Func<T, bool> counts)
        {
            T[] sorted = [.. values.Where(counts).Order().DefaultIfEmpty()];
            return new Bounds<T>(sorted[0], sorted[^1], values.Count(T.IsNaN));
        }
    }
}
