namespace Microagg.Solvers.Kernels;

/// <summary>
/// All that the recurrence remembers at a cut: the least costs up to the last few cuts, less any common amount.
/// </summary>
internal sealed class Frontier
{
    // Some thousand roundings, of one cluster's cost.
    private const double Tolerance = 1.0 / (1L << 40);

    private Frontier(int cut, double[] costs)
    {
        Cut = cut;
        Costs = costs;
    }

    /// <summary>The last cut that is solved.</summary>
    public int Cut { get; set; }

    /// <summary>One cost for each cut from <see cref="FirstCut"/> on; infinite where no solution ends.</summary>
    public double[] Costs { get; }

    public int FirstCut => Cut + 1 - Costs.Length;

    /// <summary>What the latest clusters have cost. It gives the size of the rounding errors.</summary>
    public double RecentCost { get; set; }

    /// <summary>The true frontier before the first point.</summary>
    public static Frontier AtStart(Stretch line)
    {
        double[] costs = new double[line.Longest];
        costs.AsSpan(..^1).Fill(double.PositiveInfinity);
        return new Frontier(cut: 0, costs);
    }

    /// <summary>A guess that knows nothing of the points before: every start is as good as another.</summary>
    public static Frontier Cold(Stretch line, int cut) => new(cut, new double[line.Longest]);

    public Frontier Copy() => new(Cut, [.. Costs]) { RecentCost = RecentCost };

    /// <summary>
    /// Whether the two differ by one constant, to within rounding. From there on, both lead to the same choices.
    /// </summary>
    public bool AgreesWith(Frontier other)
    {
        int cheapest = Costs.IndexOf(Costs.Min());
        for (int i = 0; i < Costs.Length; i++)
        {
            double own = Costs[i] - Costs[cheapest];
            double others = other.Costs[i] - other.Costs[cheapest];
            double room = Tolerance * (double.MinNative(own, Math.Abs(others)) + RecentCost);
            bool isClose = own == others || Math.Abs(own - others) <= room;
            if (!isClose)
                return false;
        }

        return true;
    }
}
