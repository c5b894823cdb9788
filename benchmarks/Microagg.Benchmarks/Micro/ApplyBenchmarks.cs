using BenchmarkDotNet.Attributes;

namespace Microagg.Benchmarks.Micro;

/// <summary>1,000,000 unsorted values through a model of 200,000 clusters.</summary>
public class ApplyBenchmarks
{
    private readonly double[] _values = Workloads.Uniform(Workloads.Million),
        _replaced = new double[Workloads.Million];
    private readonly MicroaggregationModel<double> _model = Microaggregation.Fit(
        Workloads.Uniform(200_000, seed: 2),
        1
    );
    private readonly MicroaggregationModel<double> _onOneThread = Microaggregation.Fit(
        Workloads.Uniform(200_000, seed: 2),
        1,
        Workloads.OneThread
    );
    private readonly double[] _cuts,
        _replacements;

    public ApplyBenchmarks() => (_cuts, _replacements) = ([.. _model.Cuts], [.. _model.Replacements]);

    [Benchmark(Baseline = true)]
    public void BinarySearch()
    {
        for (int i = 0; i < _values.Length; i++)
        {
            int found = Array.BinarySearch(_cuts, _values[i]);
            _replaced[i] = _replacements[found < 0 ? ~found : found];
        }
    }

    [Benchmark]
    public void Apply() => _model.Apply(_values, _replaced);

    [Benchmark]
    public void ApplyOnOneThread() => _onOneThread.Apply(_values, _replaced);
}
