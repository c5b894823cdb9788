using BenchmarkDotNet.Attributes;

namespace Microagg.Benchmarks.Micro;

/// <summary>1,000,000 normal values into at most 300 clusters.</summary>
public class ClusterLimitBenchmarks
{
    private readonly double[] _values = Workloads.Make(Workloads.Million, random => random.Normal());

    [Benchmark]
    public object AtMost300Clusters() => Microaggregation.Fit(_values, 5, new() { MaxClusters = 300 });
}
