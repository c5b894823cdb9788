using System.Numerics;

namespace Microagg.Core.Tests.Models;

public class ReplacementTests
{
    [Theory]
    [InlineData(Replacement.Centroid, CostFunction.SquaredError, 5, 122)]
    [InlineData(Replacement.Median, CostFunction.AbsoluteError, 3, 18)]
    [InlineData(Replacement.Midrange, CostFunction.MaxDistance, 7, 7)]
    [InlineData(Replacement.RoundUp, CostFunction.RoundUp, 14, 36)]
    [InlineData(Replacement.RoundDown, CostFunction.RoundDown, 0, 20)]
    public void A_replacement_and_its_cost_follow_from_each_other(
        Replacement replacement,
        CostFunction cost,
        double value,
        double total
    ) =>
        Assert.All(
            new MicroaggregationOptions[]
            {
                new() { Replacement = replacement },
                new() { Cost = cost },
            },
            options =>
            {
                var model = Microaggregation.Fit([0.0, 1, 5, 14], 4, options);
                Assert.Equal(value, model.Replacements.Single());
                Assert.Equal(total, model.TotalCost);
            }
        );

    [Theory]
    [InlineData(1, 2, 2)]
    [InlineData(2, 3, 2)]
    [InlineData(-2, -1, -2)]
    [InlineData(-1, 0, 0)]
    [InlineData(-3, -2, -2)]
    public void Integers_round_half_to_even(int low, int high, int expected) =>
        Assert.All([Replacement.Centroid, Replacement.Median, Replacement.Midrange], replacement =>
            Assert.Equal(
                expected,
                Microaggregation.Fit([low, high], 2, new() { Replacement = replacement }).Replacements.Single()
            )
        );

    [Fact]
    public void Every_integer_type_works_at_both_ends_of_its_range()
    {
        AssertExtremes<sbyte>();
        AssertExtremes<byte>();
        AssertExtremes<short>();
        AssertExtremes<ushort>();
        AssertExtremes<int>();
        AssertExtremes<uint>();
        AssertExtremes<long>();
        AssertExtremes<ulong>();
        AssertExtremes<nint>();
        AssertExtremes<Int128>();
        AssertExtremes<UInt128>();
    }

    [Fact]
    public void The_mean_of_the_largest_floats_does_not_overflow()
    {
        double[] values = [double.MinValue, double.MaxValue, double.MaxValue, double.MaxValue];
        var model = Microaggregation.Fit(values, 4);
        Assert.Equal(0.5, model.Replacements[0] / double.MaxValue, 1e-15);
        Assert.Equal(double.PositiveInfinity, model.TotalCost);
        Assert.Equal(
            double.MaxValue,
            Microaggregation.Fit(values, 4, new() { Replacement = Replacement.Median }).Replacements[0]
        );
        Assert.Equal(0, Microaggregation.Fit([float.MinValue, float.MaxValue], 2).Replacements[0]);
    }

    private static void AssertExtremes<T>()
        where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
    {
        T two = T.One + T.One;
        T[] values =
        [
            T.MaxValue,
            T.MinValue,
            T.MaxValue - two,
            T.MinValue + two,
            T.MaxValue - T.One,
            T.MinValue + T.One,
        ];
        var model = Microaggregation.Fit<T>(values, 3);
        Assert.Equal<T>([T.MinValue + T.One, T.MaxValue - T.One], model.Replacements);
        Assert.Equal([1, 0, 1, 0, 1, 0], values.Select(model.ClusterOf));

        // The mean of all six ends in a half, and the even neighbour is the one above.
        BigInteger sum = BigInteger.CreateChecked(T.MinValue) + BigInteger.CreateChecked(T.MaxValue);
        Assert.Equal((sum + 1) / 2, BigInteger.CreateChecked(Microaggregation.Fit<T>(values, 6).Replacements[0]));
    }
}
