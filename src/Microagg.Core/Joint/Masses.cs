namespace Microagg.Joint;

/// <summary>Weights as the heuristic uses them.</summary>
internal static class Masses
{
    // Centroids are kept up by adding and subtracting, which a far lighter point would not survive.
    private const double Lightest = 1e-6;

    /// <summary>Each point's weight as a share of the mean one; 1 throughout if they have none.</summary>
    public static double[] Of(ReadOnlyMemory<double>? weights, int points)
    {
        double[] masses = weights?.ToArray() ?? new double[points];
        double mean = masses.Sum() / points;
        foreach (ref double mass in masses.AsSpan())
            mass = mean > 0 ? Math.Max(mass / mean, Lightest) : 1;
        return masses;
    }
}
