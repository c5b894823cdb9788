using System.Numerics;
using System.Runtime.CompilerServices;
using Microagg.Costs;

namespace Microagg.Solvers.Kernels;

/// <summary>The last cluster of a solution in each lane of a tile, as it grows downwards from one end.</summary>
internal unsafe struct LaneCluster<TCost, TPoints>
    where TCost : struct, ICost
    where TPoints : struct, IPointKind
{
    private readonly double* _pulls;

    // The tile's arrays at the end, so that they are indexed by minus the size.
    private readonly Vector<double>* _gaps;
    private readonly Vector<double>* _best;
    private readonly Vector<double>* _pointWeights;
    private readonly Vector<double>* _openings;

    // The closings at the end, or k if there is no rule.
    private readonly Vector<double> _limits;
    private GrowingClusters _clusters;
    private Vector<double> _weights;

    /// <param name="tile">The cuts.</param>
    /// <param name="pulls">For each size, <see cref="NextPoints.Pull"/> if all weights are one.</param>
    /// <param name="end">The cut in the tile at which the cluster ends.</param>
    /// <param name="k">The least rows in a cluster, unless the tile has a rule.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LaneCluster(in LaneTile tile, double* pulls, nint end, int k)
    {
        _pulls = pulls;
        _gaps = tile.Gaps + end;
        _best = tile.Best + end;
        _pointWeights = tile.Weights + end;
        _openings = tile.Openings + end;
        _limits = TPoints.HasRule ? tile.Closings[end] : Vector.Create((double)k);
        _weights = TPoints.HasWeights ? _pointWeights[-1] : default;
        Size = 1;
        Sizes = Vector<double>.One;
    }

    /// <summary>The points in the cluster.</summary>
    public nint Size { get; private set; }

    /// <summary>That number in every lane.</summary>
    public Vector<double> Sizes { get; private set; }

    private readonly Vector<double> Weights => TPoints.HasWeights ? _weights : Sizes;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Grow()
    {
        var next = new NextPoints { Gap = _gaps[-Size], Held = Weights, Weight = Vector<double>.One };
        Size++;
        Sizes += Vector<double>.One;
        if (TPoints.HasWeights)
        {
            next.Weight = _pointWeights[-Size];
            _weights += next.Weight;
        }

        if (TCost.Degree == 2)
            next.Pull = TPoints.HasWeights ? next.Weight / (next.Held * _weights) : Vector.Create(_pulls[Size]);
        if (TCost.UsesMedian && nint.IsOddInteger(Size))
            next.MedianShift = _gaps[-(Size >> 1)];
        TCost.Grow(ref _clusters, next);
    }

    /// <summary>The cost of the best solution that ends with this cluster; infinite if that is too small.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vector<double> Total()
    {
        Vector<double> before = _best[-Size];
        if (TPoints.HasWeights)
        {
            Vector<double> isTooSmall = TPoints.HasRule
                ? Vector.GreaterThan<double>(_openings[-Size], _limits)
                : Vector.LessThan<double>(_weights, _limits);
            before += isTooSmall & Vector.Create(double.PositiveInfinity);
        }

        return before + TCost.Of(_clusters, Weights);
    }
}
