namespace Microagg.Solvers.Kernels;

/// <summary>Tells a kernel, when it is compiled, what it must read besides the gaps.</summary>
internal interface IPointKind
{
    static abstract bool HasWeights { get; }

    /// <summary>Whether the rule must be read. If not, it is a weight of at least k.</summary>
    static abstract bool HasRule { get; }
}

/// <summary>Single rows, of which any k make a cluster.</summary>
internal readonly struct PlainPoints : IPointKind
{
    public static bool HasWeights => false;

    public static bool HasRule => false;
}

/// <summary>Points whose rows are both their weights and the rule.</summary>
internal readonly struct CountedPoints : IPointKind
{
    public static bool HasWeights => true;

    public static bool HasRule => false;
}

internal readonly struct AnyPoints : IPointKind
{
    public static bool HasWeights => true;

    public static bool HasRule => true;
}
