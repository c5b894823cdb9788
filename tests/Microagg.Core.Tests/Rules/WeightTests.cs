using System.Numerics;
using CsCheck;
using Microagg.Core.Tests.Reference;
using Microagg.Core.Tests.Tables;
using Microagg.Models;
using Microagg.Sorting;

namespace Microagg.Core.Tests.Rules;

public class WeightTests
{
    private static readonly AnonymizationPlan Plan = new() { Columns = ["c0"], K = 3, Weight = "c1" };

    [Theory]
    [InlineData(Replacement.Centroid)]
    [InlineData(Replacement.Median)]
    public void Whole_weights_give_the_replacement_of_repeated_rows(Replacement replacement) =>
        Gen.Select(Gen.Long[-50, 50], Gen.Int[0, 5]).Array[1, 8].ForAll(2000, rows =>
        {
            AssertAsRepeated([.. rows.Select(row => (row.Item1 + (1L << 60), row.Item2))], replacement);
            AssertAsRepeated([.. rows.Select(row => (row.Item1 / 7.0, row.Item2))], replacement);
            AssertAsRepeated([.. rows.Select(row => (row.Item1 / 7f, row.Item2))], replacement);
        });

    [Theory]
    [InlineData(Replacement.Midrange, "5")]
    [InlineData(Replacement.RoundUp, "10")]
    [InlineData(Replacement.RoundDown, "0")]
    [InlineData(Replacement.Median, "2")]
    [InlineData(Replacement.Centroid, "2")]
    public void A_row_that_weighs_nothing_still_counts_among_the_extremes(Replacement replacement, string expected)
    {
        var table = new MemoryTable([0, 2, 10], [0, 7, 0]);
        table.Anonymize(Plan with { Options = new() { Replacement = replacement } });
        Assert.All(table.Released[0], value => Assert.Equal(expected, value));
    }

    [Theory]
    [InlineData(new[] { 1.0, 2.0 }, new[] { 0.25, 0.75 }, 1.75)]
    [InlineData(new[] { -1e12, 1, 3 }, new[] { 1e-15, 0.5, 0.5 }, 1.999)]
    [InlineData(new[] { 1, 1e30 }, new[] { 1, 1e-25 }, 100_001)]
    [InlineData(new[] { -1.5e308, 1.5e308 }, new[] { 1e-310, 3e-310 }, 0.75e308)]
    [InlineData(new[] { 1e300, 3e300 }, new[] { 1e280, 1e280 }, 2e300)]
    public void A_mean_holds_for_weights_of_any_size(double[] values, double[] weights, double mean) =>
        Near.Equal(mean, Replace(values, weights, Replacement.Centroid), relative: 1e-12);

    [Fact]
    public void Fractions_round_an_integer_mean_half_to_even()
    {
        Assert.Equal(2, Replace([1, 2], [0.1, 0.1], Replacement.Centroid));
        Assert.Equal(2, Replace([2, 3], [0.1, 0.1], Replacement.Centroid));
        Assert.Equal(long.MaxValue - 1, Replace([long.MaxValue - 4, long.MaxValue], [0.1, 0.3], Replacement.Centroid));
    }

    [Fact]
    public void Centroids_keep_the_weighted_mean_and_the_report_says_so()
    {
        var table = new MemoryTable([1, 2, 9, null, 20, 30, 70], [1, 1, 2, 50, 3, 0, 1]);
        ColumnReport column = table.Anonymize(Plan with { AsDouble = true }).Columns[0];
        Assert.Equal(["5.25", "5.25", "5.25", null, "32.5", "32.5", "32.5"], table.Released[0].AsEnumerable());
        Near.Equal(151 / 8.0, column.WeightedMeanBefore!.Value);
        Near.Equal(151 / 8.0, column.WeightedMeanAfter!.Value);
        Near.Equal(22, column.MeanBefore);
        Near.Equal((56.75 + 1875) / (6267 - 151 * 151 / 8.0), column.InformationLoss);
    }

    [Theory]
    [InlineData(-1L, "row 9 of the data is -1")]
    [InlineData(null, "row 9 of the data is missing")]
    public void A_bad_weight_is_refused_with_its_row(long? weight, string cause)
    {
        var table = new MemoryTable([1, 2, 3, 4, 5, 6, 7, 8, 9], [1, 1, 1, 1, 1, 1, 1, 1, weight]);
        Refused.With<MicroaggregationException>(cause, () => table.Anonymize(Plan));
    }

    /// <summary>If nothing weighs anything, each row counts once.</summary>
    private static void AssertAsRepeated<T>((T Value, int Weight)[] rows, Replacement replacement)
        where T : unmanaged, INumber<T>
    {
        bool isWeightless = rows.All(row => row.Weight == 0);
        T[] repeated = [.. rows.SelectMany(row => Enumerable.Repeat(row.Value, isWeightless ? 1 : row.Weight))];
        var options = new MicroaggregationOptions { Replacement = replacement };
        T expected = Microaggregation.Fit<T>(repeated, repeated.Length, options).Replacements[0];

        using SortedValues<T> points = Sort.Counted<T>([.. rows.Select(row => row.Value)], [.. rows.Select(_ => 1L)]);
        points.Weights = Array.ConvertAll(points.Values.ToArray(), WeightAt);
        T actual = new Cluster<T>(points, 0, points.Count).Replace(replacement);
        Assert.Equal(expected, actual);

        double WeightAt(T value) => rows.Where(row => row.Value == value).Sum(row => row.Weight);
    }

    private static T Replace<T>(T[] ascending, double[] weights, Replacement replacement)
        where T : unmanaged, INumber<T>
    {
        var points = new SortedValues<T>(ascending, rowsBefore: null, ascending.Length) { Weights = weights };
        return new Cluster<T>(points, 0, points.Count).Replace(replacement);
    }
}
