using BenchmarkDotNet.Attributes;
using Microsoft.ML;

namespace Microagg.Benchmarks.Micro;

/// <summary>Fitting the ML.NET estimator on 1,000,000 rows.</summary>
public class PipelineBenchmarks
{
    private readonly MLContext _ml = new(seed: 1);
    private readonly double[] _read = new double[Workloads.Million];
    private readonly IDataView _data;

    public PipelineBenchmarks() =>
        _data = _ml.Data.LoadFromEnumerable([.. Workloads.Uniform(Workloads.Million).Select(x => new Row(x))]);

    [Benchmark(Baseline = true)]
    public object CursorThenCoreFit()
    {
        using DataViewRowCursor cursor = _data.GetRowCursor(_data.Schema);
        ValueGetter<double> get = cursor.GetGetter<double>(_data.Schema["X"]);
        for (int row = 0; cursor.MoveNext(); row++)
            get(ref _read[row]);
        return Microaggregation.Fit(_read, 5);
    }

    [Benchmark]
    public object Microaggregate() => _ml.Transforms.Microaggregate("X", k: 5).Fit(_data);

    [Benchmark]
    public object NormalizeBinning() => _ml.Transforms.NormalizeBinning("X").Fit(_data);

    private sealed record Row(double X);
}
