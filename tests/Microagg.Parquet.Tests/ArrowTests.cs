using Apache.Arrow;
using Apache.Arrow.Ipc;
using Apache.Arrow.Types;

namespace Microagg.Parquet.Tests;

public class ArrowTests
{
    [Fact]
    public void A_slice_is_read_at_its_offset_and_no_raw_value_lies_under_a_null()
    {
        ArrowBuffer values = new ArrowBuffer.Builder<int>()
            .AppendRange([900, 900, 900, 1, 777, 3, 11, 13, 900])
            .Build();
        ArrowBuffer validity = new ArrowBuffer.BitmapBuilder()
            .AppendRange([true, true, false, true, false, true, true, true, true])
            .Build();
        var slice = (Int32Array)new Int32Array(values, validity, 9, 2, 0).Slice(3, 5);
        Int32Array safe = slice.Microaggregate(k: 2);

        Assert.Equal([2, null, 2, 12, 12], Enumerable.Range(0, 5).Select(safe.GetValue));
        Assert.Equal([2, 0, 2, 12, 12], safe.ValueBuffer.Span.CastTo<int>().ToArray());
        Assert.Equal(1, slice.GetValue(0));
    }

    [Fact]
    public void Decimals_dates_and_timestamps_keep_their_types_units_and_zones()
    {
        var zoned = new TimestampType(TimeUnit.Nanosecond, "Asia/Tokyo");
        TimestampArray stamps = new TimestampArray(
            zoned,
            new ArrowBuffer.Builder<long>().AppendRange([1_700_000_000_000_000_001, 1_700_000_000_000_000_003]).Build(),
            ArrowBuffer.Empty,
            2,
            0,
            0
        ).Microaggregate(2);
        Assert.Equal([1_700_000_000_000_000_002, 1_700_000_000_000_000_002], stamps.Values.ToArray());
        Assert.Same(zoned, stamps.Data.DataType);

        Assert.Equal(
            -0.12m,
            new Decimal128Array.Builder(new Decimal128Type(30, 2))
                .AppendRange([-1.25m, 1m])
                .Build()
                .Microaggregate(2)
                .GetValue(1)
        );
        Assert.Equal(
            -0.12m,
            new Decimal256Array.Builder(new Decimal256Type(30, 2))
                .AppendRange([-1.25m, 1m])
                .Build()
                .Microaggregate(2)
                .GetValue(1)
        );
        Assert.Equal(
            -0.12m,
            new Decimal32Array.Builder(new Decimal32Type(5, 2))
                .AppendRange([-1.25m, 1m])
                .Build()
                .Microaggregate(2)
                .GetValue(1)
        );
        DateOnly[] days = [new(1970, 1, 2), new(1970, 1, 3)];
        Assert.Equal(2, new Date32Array.Builder().AppendRange(days).Build().Microaggregate(2).GetValue(0));
        Assert.Equal(
            2 * 86_400_000L,
            new Date64Array.Builder().AppendRange(days).Build().Microaggregate(2).GetValue(0)
        );
        Assert.Equal(
            ulong.MaxValue - 1,
            new UInt64Array.Builder()
                .AppendRange([ulong.MaxValue, ulong.MaxValue - 2])
                .Build()
                .Microaggregate(2)
                .GetValue(0)
        );
    }

    [Fact]
    public void A_batch_shares_its_untouched_columns()
    {
        RecordBatch batch = Batch(1, 3),
            safe = batch.Microaggregate("x", k: 2);
        Assert.Equal([2, 2], Values(safe));
        Assert.Same(batch.Column("name"), safe.Column("name"));
        Assert.Contains(
            "Column 'name': It holds utf8",
            Assert.Throws<MicroaggregationException>(() => batch.Microaggregate("name", 2)).Message
        );
    }

    [Fact]
    public void A_table_is_fitted_over_all_chunks_with_strata_of_any_type()
    {
        var kinds = new DictionaryType(Int8Type.Default, StringType.Default, ordered: false);
        IArrowArray Kinds(string[] dictionary, params sbyte[] indexes) =>
            new DictionaryArray(
                kinds,
                new Int8Array.Builder().AppendRange(indexes).Build(),
                new StringArray.Builder().AppendRange(dictionary).Build()
            );
        Field x = new("x", Int32Type.Default, true),
            kind = new("kind", kinds, true);
        var table = new Table(
            new Schema([x, kind], null),
            [
                new Column(x, [Batch(1).Column(0), Batch(2, 3, 4, 5, 6).Column(0)]),
                new Column(kind, [Kinds(["A", "B"], 0, 1, 0), Kinds(["B", "A"], 0, 1, 0)]),
            ]
        );

        ChunkedArray safe = table
            .Microaggregate(
                new AnonymizationPlan
                {
                    Columns = ["x"],
                    By = ["kind"],
                    K = 3,
                }
            )
            .Column(0)
            .Data;
        Assert.Equal(
            [
                [3],
                [4, 3, 4, 3, 4],
            ],
            Enumerable.Range(0, safe.ArrayCount).Select(i => ((Int32Array)safe.ArrowArray(i)).Values.ToArray())
        );
    }

    [Fact]
    public async Task A_stream_is_fitted_in_one_pass_and_another_is_replaced_lazily_and_checked_at_its_end()
    {
        IReadOnlyList<ColumnModel> models = await new Batches(Batch(1, 11), Batch(3, 13)).FitMicroaggregationAsync(
            ["x"],
            k: 2
        );
        var source = new Batches(Batch(0, 4), Batch(99));
        using IArrowArrayStream safe = source.Microaggregate(models);

        Assert.Equal([2, 2], Values(await safe.ReadNextRecordBatchAsync()));
        Assert.Equal(1, source.Read);
        Assert.Equal([12], Values(await safe.ReadNextRecordBatchAsync()));
        await Assert.ThrowsAsync<SmallGroupException>(async () => await safe.ReadNextRecordBatchAsync());

        using IArrowArrayStream lenient = new Batches(Batch(99)).Microaggregate(models, allowSmallGroups: true);
        Assert.NotNull(await lenient.ReadNextRecordBatchAsync());
        Assert.Null(await lenient.ReadNextRecordBatchAsync());
    }

    private static RecordBatch Batch(params int[] values) =>
        new RecordBatch.Builder()
            .Append("x", true, column => column.Int32(array => array.AppendRange(values)))
            .Append("name", true, column =>
                column.String(array => array.AppendRange(values.Select(value => $"n{value}")))
            )
            .Build();

    private static List<int> Values(RecordBatch batch) => [.. ((Int32Array)batch.Column("x")).Values];

    private sealed class Batches(params RecordBatch[] batches) : IArrowArrayStream
    {
        public int Read { get; private set; }

        public Schema Schema => batches[0].Schema;

        public ValueTask<RecordBatch?> ReadNextRecordBatchAsync(CancellationToken cancellationToken = default) =>
            new(batches.ElementAtOrDefault(Read++));

        public void Dispose() { }
    }
}
