using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Microagg.Runtime;

internal static class Cache
{
    /// <summary>
    /// Starts loading an element that will soon be needed. Only a hint, so the memory need not be pinned.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Prefetch<T>(ref T element)
    {
        if (Sse.IsSupported)
            Sse.Prefetch0(Unsafe.AsPointer(ref element));
    }
}
