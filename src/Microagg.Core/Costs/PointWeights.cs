using System.Runtime.CompilerServices;
using Microagg.Runtime;

namespace Microagg.Costs;

/// <summary>
/// Weights as the solvers use them: scaled by a power of two so that the greatest is about one, and kept just above
/// zero, so that any cluster has a mean.
/// </summary>
internal sealed class PointWeights
{
    /// <summary>Far below the rounding of any weight that matters, and far above underflow.</summary>
    private static readonly double Floor = Math.ScaleB(1, -200);

    private const int LargestScaleExponent = 1000;

    private readonly double[] _weights;

    public PointWeights(double[] weights, int count)
    {
        double least = double.PositiveInfinity;
        double greatest = 0;
        foreach (double weight in weights.AsSpan(0, count))
        {
            least = double.MinNative(least, weight);
            greatest = double.MaxNative(greatest, weight);
        }

        int exponent = greatest == 0 ? 0 : Math.ILogB(greatest);
        _weights = weights;
        Scale = Math.ScaleB(1, Math.Clamp(-exponent, -LargestScaleExponent, LargestScaleExponent));
        Spread = Scaled(greatest) / Scaled(least);
    }

    public double Scale { get; }

    /// <summary>The greatest weight over the least.</summary>
    public double Spread { get; }

    public double this[int point]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Scaled(_weights[point]);
    }

    /// <summary>Reads the weights from a point on.</summary>
    [MethodImpl(Compile.Kernel)]
    public void Read(int first, Span<double> destination)
    {
        ReadOnlySpan<double> weights = _weights.AsSpan(first, destination.Length);
        for (int i = 0; i < weights.Length; i++)
            destination[i] = Scaled(weights[i]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Scaled(double weight) => double.MaxNative(weight * Scale, Floor);
}
