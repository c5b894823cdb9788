using System.Numerics;
using CsCheck;
using Microagg.Models;

namespace Microagg.Core.Tests.Models;

public class CutTests
{
    [Theory]
    [InlineData(3, 10, 8)]
    [InlineData(-10, -3, -8)]
    [InlineData(-1, 2, 0)]
    [InlineData(-21, 1, -8)]
    [InlineData(100.1, 100.9, 100.5)]
    [InlineData(0, 1, 0.5)]
    [InlineData(-1, 0, -0.5)]
    [InlineData(1, 1.0000000000000002, 1)]
    [InlineData(1, 1.0000000000000004, 1.0000000000000002)]
    [InlineData(-double.Epsilon, 0, -double.Epsilon)]
    [InlineData(double.MinValue, double.MaxValue, 0)]
    public void A_float_cut_is_the_roundest_number_in_the_middle_half(double low, double high, double cut) =>
        Assert.Equal(cut, Microaggregation.Fit([low, high], 1).Cuts.Single());

    [Fact]
    public void An_integer_cut_is_the_roundest_number_in_the_middle_half() =>
        Gen.Select(Gen.Int[-200, 200], Gen.Int[1, 90])
            .ForAll(2000, sample =>
            {
                (int low, int gap) = sample;
                int[] middle =
                [
                    .. Enumerable
                        .Range(low, gap)
                        .Where(x => 4 * (x - low) >= gap && 4 * (x - low) <= 3 * gap)
                        .DefaultIfEmpty(low),
                ];
                Assert.Equal(
                    middle.MaxBy(BitOperations.TrailingZeroCount),
                    Microaggregation.Fit([low, low + gap], 1).Cuts.Single()
                );
            });

    [Fact]
    public void A_64_bit_cut_parts_doubles_whenever_its_neighbours_differ_as_doubles()
    {
        long[] edges = [long.MinValue, -1L << 53, -6000, 1L << 53, 1L << 62, long.MaxValue - 6000];
        Gen<long> nearEdges = Gen.Select(Gen.Int[0, 5], Gen.Int[-3000, 3000], (edge, offset) => edges[edge] + offset);
        Gen.Select(Gen.OneOf(Gen.Long, nearEdges), Gen.OneOf(Gen.Long[1, 9], Gen.Long[1, 5000], Gen.Long[1, 1L << 60]))
            .ForAll(20_000, sample =>
            {
                (long low, long gap) = sample;
                AssertPartsDoubles(low, low + gap);
                AssertPartsDoubles((ulong)low, (ulong)(low + gap));
            });

        static void AssertPartsDoubles<T>(T low, T high)
            where T : unmanaged, INumber<T>
        {
            if (high < low)
                return;

            T cut = Microaggregation.Fit([low, high], 1).Cuts.Single();
            Assert.InRange(cut, low, high - T.One);
            bool canPart = double.CreateChecked(low) < double.CreateChecked(high);
            Assert.Equal(canPart, double.CreateChecked(cut) < double.CreateChecked(cut + T.One));

            Int128[] wide = [Int128.CreateChecked(low), Int128.CreateChecked(high)];
            Assert.Equal(Int128.CreateChecked(cut), Microaggregation.Fit<Int128>(wide, 1).Cuts.Single());

            Int128 gap = wide[1] - wide[0];
            if (gap > 10_000)
                Assert.InRange(Int128.CreateChecked(cut) - wide[0], gap / 4, gap - gap / 4);
        }
    }

    [Fact]
    public void A_cut_always_parts_its_neighbours() =>
        Gen.Select(Gen.Int, Gen.OneOf(Gen.Int[1, 9], Gen.Int), Gen.Enum<Replacement>())
            .ForAll(5000, sample =>
            {
                (int bits, int steps, Replacement replacement) = sample;
                float one = BitConverter.Int32BitsToSingle(bits);
                float other = BitConverter.Int32BitsToSingle(bits + steps);
                if (!float.IsFinite(one) || !float.IsFinite(other) || one == other)
                    return;
                float cut = CutPlacement.Between(Math.Min(one, other), Math.Max(one, other), replacement);
                Assert.True(Math.Min(one, other) <= cut && cut < Math.Max(one, other));
            });

    [Fact]
    public void Cuts_placed_by_vectors_are_those_placed_one_by_one() =>
        Gen.Select(Gen.OneOf(Gen.Long, Gen.Long[0, 40], Gen.Long[0, 1L << 53]), Gen.Int[0, 56], Gen.Int)
            .ForAll(3000, sample =>
            {
                (long firstBits, int stepBits, int seed) = sample;
                var random = new Random(seed);
                long bits = firstBits;
                IEnumerable<double> walk = Enumerable
                    .Range(0, 20)
                    .Select(_ => BitConverter.Int64BitsToDouble(bits += random.NextInt64(8L << stepBits)));
                double[] drawn = [.. walk.Where(double.IsFinite), 0];
                double[] values = [.. drawn.Concat(drawn.Select(value => -value)).Distinct().Order()];
                int[] points = [.. Enumerable.Range(1, values.Length - 1)];

                double[] cuts = new double[points.Length];
                CutPlacement.Place<double>(values, points, Replacement.Centroid, cuts);
                Assert.Equal(points.Select(i => CutPlacement.Between(values[i - 1], values[i], default)), cuts);
            });

    [Fact]
    public void Unseen_values_round_the_same_way_as_fitted_ones()
    {
        double[] values = [1, 2, 8, 9];
        Assert.Equal(9, Microaggregation.Fit(values, 2, new() { Replacement = Replacement.RoundUp }).Apply(2.001));
        Assert.Equal(1, Microaggregation.Fit(values, 2, new() { Replacement = Replacement.RoundDown }).Apply(7.999));
    }

    [Fact]
    public void The_index_counts_the_cuts_below_a_value() =>
        Gen.OneOf(
                Gen.Double[-1, 1].Array[0, 1500],
                Gen.Double[-30, 30].Select(Math.Exp).Array[0, 1500],
                Gen.Int[0, 9].Select(x => (double)x).Array[0, 1500],
                Gen.Double.Where(double.IsFinite).Array[0, 40]
            )
            .ForAll(60, cuts =>
            {
                Array.Sort(cuts);
                var index = new CutIndex<double>(cuts);
                double[] values =
                [
                    .. cuts.SelectMany(c => new[] { Math.BitDecrement(c), c, Math.BitIncrement(c) }),
                    0,
                    double.NaN,
                ];
                double[] bounds = [.. cuts, double.PositiveInfinity];
                int[] expected = Array.ConvertAll(values, value => Array.FindIndex(bounds, cut => value <= cut));
                int[] found = new int[values.Length];
                index.ClustersOf(values, found);
                Assert.Equal(expected, found);
                Assert.Equal(expected, values.Select(index.ClusterOf));
            });

    [Fact]
    public void Apply_works_in_place_and_refuses_a_shifted_or_short_destination()
    {
        var model = Microaggregation.Fit([1, 3, 7, 9], 2);
        int[] values = [9, 1, 7, 3];
        Refused.With<ArgumentException>("at an offset", () => model.Apply(values.AsSpan(..3), values.AsSpan(1..)));
        Refused.With<ArgumentException>("is shorter", () => model.Apply(values, new int[3]));
        model.Apply(values, values);
        Assert.Equal([8, 2, 8, 2], values);
    }
}
