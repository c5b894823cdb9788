namespace Microagg.Solvers.Kernels;

/// <summary>Tells a kernel, when it is compiled, whether it needs to read the weights and the rule.</summary>
internal interface IPointKind
{
    static abstract bool IsPlain { get; }
}

/// <summary>Single rows of weight one, of which any k make a cluster.</summary>
internal readonly struct PlainPoints : IPointKind
{
    public static bool IsPlain => true;
}

internal readonly struct AnyPoints : IPointKind
{
    public static bool IsPlain => false;
}
