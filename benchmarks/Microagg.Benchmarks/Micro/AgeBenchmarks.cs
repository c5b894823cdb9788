using BenchmarkDotNet.Attributes;

namespace Microagg.Benchmarks.Micro;

/// <summary>10,000,000 ages, with 100 distinct values.</summary>
[MemoryDiagnoser]
public class AgeBenchmarks
{
    private readonly double[] _ages = Workloads.Make(10 * Workloads.Million, random => random.Next(100));
    private readonly double[] _copy = new double[10 * Workloads.Million];

    [Benchmark(Baseline = true)]
    public void SortAges()
    {
        _ages.CopyTo(_copy, 0);
        Array.Sort(_copy);
    }

    [Benchmark]
    public object Fit() => Microaggregation.Fit(_ages, 5);

    [Benchmark]
    public object FitOnOneThread() => Microaggregation.Fit(_ages, 5, Workloads.OneThread);
}
