using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Microagg.Runtime;

/// <summary>
/// Arrays with undefined contents that may be as long as a column. First touching one in pages of 4 KiB can take longer
/// than sorting it, so Linux is asked for huge pages, which many systems give only on request.
/// </summary>
internal static class LongArrays
{
    private const int HugePage = 1 << 21;
    private const int AdviseHugePages = 14;

    public static T[] Allocate<T>(int length) => Advised(GC.AllocateUninitializedArray<T>(length), length);

    /// <summary>An array that is cleared only after the advice, which comes too late for a touched page.</summary>
    public static T[] Zeroed<T>(int length)
    {
        T[] array = Allocate<T>(length);
        Array.Clear(array);
        return array;
    }

    /// <summary>An array from the shared pool, which may be longer than asked for.</summary>
    public static T[] Rent<T>(int length) => Advised(ArrayPool<T>.Shared.Rent(length), length);

    /// <summary>Only a hint, and only for pages that lie wholly within the bytes, so that it takes no others.</summary>
    public static unsafe void Advise(ref byte first, nuint bytes)
    {
        if (bytes <= HugePage || !OperatingSystem.IsLinux())
            return;

        fixed (byte* pinned = &first)
        {
            nuint start = ((nuint)pinned + HugePage - 1) / HugePage * HugePage;
            nuint end = ((nuint)pinned + bytes) / HugePage * HugePage;
            if (start < end)
                _ = Advise(start, end - start, AdviseHugePages);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T[] Advised<T>(T[] array, int length)
    {
        ref T first = ref MemoryMarshal.GetArrayDataReference(array);
        Advise(ref Unsafe.As<T, byte>(ref first), (nuint)length * (nuint)Unsafe.SizeOf<T>());
        return array;
    }

    [DllImport("libc", EntryPoint = "madvise")]
    private static extern int Advise(nuint start, nuint length, int advice);
}
