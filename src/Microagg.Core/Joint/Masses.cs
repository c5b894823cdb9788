namespace Microagg.Joint;

/// <summary>Weights as the heuristic uses them.</summary>
internal static class Masses
{
    // Totals are kept up by adding and subtracting. In multiples of this they stay exact.
    private const double Grain = 1.0 / (1 << 20);

    /// <summary>Each point's weight as a share of the mean one; 1 throughout if they have none.</summary>
    public static double[] Of(ReadOnlyMemory<double>? weights, int points)
    {
        double[] masses = weights?.ToArray() ?? new double[points];
        double mean = masses.Sum() / points;
        foreach (ref double mass in masses.AsSpan())
            mass = mean > 0 ? Math.Max(Math.Round(mass / mean / Grain), 1) * Grain : 1;
        return masses;
    }
}
