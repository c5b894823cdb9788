using CsCheck;
using Microagg.Runtime;
using Microagg.Sorting;
using Microagg.Tables.Audit;

namespace Microagg.Core.Tests.Tables;

public class WrittenCountsTests
{
    private static readonly double[] Values = [-0.0, 0, 1, 2, 3, 4, double.NaN, double.NegativeInfinity];
    private static readonly Gen<double> Value = Gen.Int[0, Values.Length - 1].Select(place => Values[place]);

    [Fact]
    public void The_written_values_are_counted_whatever_places_the_writer_claims() =>
        Gen.Select(Value.Array[0, 6], Gen.Select(Value, Gen.Int[-2, 6]).Array[0, 60]).ForAll(500, sample =>
        {
            (double[] expected, (double Value, int Place)[] rows) = sample;
            var counts = new WrittenCounts<double>(expected, Workers.One);
            foreach ((double Value, int Place)[] chunk in rows.Chunk(25))
                counts.Add([.. chunk.Select(row => row.Value)], [.. chunk.Select(row => row.Place)]);

            using SortedValues<double> counted = counts.Finish();
            IEnumerable<double> finite = rows.Select(row => row.Value).Where(double.IsFinite).Order();
            Assert.Equal(
                finite.CountBy(value => value).Select(group => (group.Key, (long)group.Value)),
                Enumerable.Range(0, counted.Count).Select(point => (counted[point], counted.RowsAt(point)))
            );
        });
}
