using System.Numerics;

namespace Microagg.Costs;

/// <summary>One cluster in each lane, which starts as its greatest point and grows downwards.</summary>
internal struct GrowingClusters
{
    /// <summary>The running sum of distances from which the cost grows. Each cost says which.</summary>
    public Vector<double> Moment;

    public Vector<double> Cost;
}

/// <summary>The point that each lane's cluster takes in next.</summary>
internal struct NextPoints
{
    /// <summary>Its distance from the cluster's least point.</summary>
    public Vector<double> Gap;

    public Vector<double> Weight;

    /// <summary>The cluster's weight without it.</summary>
    public Vector<double> Held;

    /// <summary>For squared costs, <c>Weight / (Held * (Held + Weight))</c>.</summary>
    public Vector<double> Pull;

    /// <summary>For costs that use the median, how far that moves down.</summary>
    public Vector<double> MedianShift;
}
