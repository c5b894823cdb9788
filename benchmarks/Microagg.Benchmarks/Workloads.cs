namespace Microagg.Benchmarks;

/// <summary>The columns and settings that the benchmarks share.</summary>
internal static class Workloads
{
    public const int Million = 1_000_000;

    public static readonly int[] Ks = [2, 5, 10, 100, 1000, 10_000];

    public static readonly MicroaggregationOptions OneThread = new() { MaxDegreeOfParallelism = 1 };

    public static double[] Uniform(int count, int seed = 1) => Make(count, Uniform, seed);

    public static double[] Make(int count, Func<Random, double> draw, int seed = 1)
    {
        var random = new Random(seed);
        double[] values = new double[count];
        foreach (ref double value in values.AsSpan())
            value = draw(random);
        return values;
    }

    /// <summary>With all 53 bits. A seeded generator's own doubles have 31, and would tie by chance.</summary>
    public static double Uniform(this Random random) => random.NextInt64(1L << 53) / (double)(1L << 53);

    public static double Normal(this Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.Uniform())) * Math.Cos(2 * Math.PI * random.Uniform());
}
