using System.Runtime.CompilerServices;

namespace Microagg.Costs.Sums;

/// <summary>The sum of one power of the values between two cuts.</summary>
internal interface IRunningSum
{
    double Between(int start, int end);
}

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

/// <summary>A running sum that restarts every k points, and so stays small.</summary>
internal readonly struct PartialCumulativeSum : IRunningSum
{
    private readonly double[] _withinBlock,
        _blockTotals;
    private readonly int _k;

    public PartialCumulativeSum(Line line, double[] x, int power, int k)
    {
        (_withinBlock, _blockTotals, _k) = (new double[x.Length + 1], new double[x.Length / k + 1], k);
        for (int i = 0; i < x.Length; i++)
        {
            _blockTotals[i / k] += line.Rows(i, i + 1) * (power == 1 ? x[i] : x[i] * x[i]);
            _withinBlock[i + 1] = _blockTotals[(i + 1) / k];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Between(int start, int end)
    {
        // A cluster of 2k - 1 points can touch three blocks, where the paper counts two.
        double sum = -_withinBlock[start];
        for (int block = start / _k, last = end / _k; block < last; block++)
            sum += _blockTotals[block];
        return sum + _withinBlock[end];
    }
}
