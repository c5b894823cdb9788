using System.Collections.Immutable;
using System.Numerics;
using System.Runtime.InteropServices;
using Microagg.Models;

namespace Microagg;

/// <summary>An optimal partition of a column. Clusters are numbered from 0, the lowest, upwards.</summary>
/// <typeparam name="T">The type of the values.</typeparam>
public sealed class Clustering<T>
    where T : unmanaged, INumber<T>
{
    internal Clustering(int[] labels, Clusters<T> clusters)
    {
        Labels = ImmutableCollectionsMarshal.AsImmutableArray(labels);
        Sizes = clusters.Sizes;
        Replacements = clusters.Replacements;
        TotalCost = clusters.TotalCost;
    }

    /// <summary>
    /// Each value's cluster, in input order; -1 for NaN. Where equal values are parted, the earlier ones go lower.
    /// </summary>
    public ImmutableArray<int> Labels { get; }

    /// <summary>The number of finite values in each cluster.</summary>
    public ImmutableArray<long> Sizes { get; }

    /// <summary>The value that stands in for each cluster.</summary>
    public ImmutableArray<T> Replacements { get; }

    /// <summary>The minimized cost, penalties included. It may overflow to infinity.</summary>
    public double TotalCost { get; }
}
