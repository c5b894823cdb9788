using System.Runtime.CompilerServices;

namespace Microagg.Runtime;

internal static class Compile
{
    /// <summary>
    /// For a hot loop: optimized from its first call, and never inlined, so that it has the whole inlining budget for
    /// its own callees.
    /// </summary>
    public const MethodImplOptions Kernel = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;
}
