namespace Microagg.Costs.Sums;

/// <summary>The paper's <c>s(j)</c>: one running sum over the whole column.</summary>
internal readonly struct CumulativeSum : IRunningSum
{
    private readonly double[] _before;

    public CumulativeSum(Line line, double[] x, int power)
    {
        _before = new double[x.Length + 1];
        for (int i = 0; i < x.Length; i++)
            _before[i + 1] = _before[i] + line.Rows(i, i + 1) * (power == 1 ? x[i] : x[i] * x[i]);
    }

    public double Between(int start, int end) => _before[end] - _before[start];
}
