namespace Microagg;

/// <summary>The solver. All find the optimum; they differ in speed and in the problems that they accept.</summary>
public enum Algorithm
{
    /// <summary>The fastest solver that is valid for the problem.</summary>
    Auto,

    /// <summary>Tries every cluster, in O(n²). Accepts any cost, and at most 200,000 values.</summary>
    Classic,

    /// <summary>
    /// Tries the clusters that are too small to split, in O(kn). Splitting must be beneficial. It refuses an input with
    /// more than ten billion of them.
    /// </summary>
    Simple,

    /// <summary>
    /// <see cref="Simple"/>, less the starts that concavity rules out. O(kn), and often close to O(n). It has the
    /// same limit on the clusters that it tries.
    /// </summary>
    SimplePlus,

    /// <summary>Wilber's algorithm, in O(n). The cost must be concave.</summary>
    Wilber,

    /// <summary>Galil and Park's algorithm, in O(n). The cost must be concave.</summary>
    GalilPark,

    /// <summary>The paper's staggered algorithm, in O(n). The cost must be concave, and splitting beneficial.</summary>
    Staggered,
}
