using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Microagg.Cli;

/// <summary>
/// Asks Linux for huge pages under the managed heap. Many systems give them only on request, and first touching a long
/// column in pages of 4 KiB takes longer than sorting it. Small objects are not affected, since the collector commits
/// their memory in steps too small for a huge page.
/// </summary>
internal static class HugePages
{
    private const int AdviseHugePages = 14;

    /// <summary>Only a hint: whatever the system answers, the tool works alike.</summary>
    [ModuleInitializer]
    internal static void Request()
    {
        if (!OperatingSystem.IsLinux() || !Environment.Is64BitProcess)
            return;

        // The heap is one reserved range, larger than the memory, which the collector fills from its start.
        byte[] early = GC.AllocateArray<byte>(1, pinned: true);
        nint address = Marshal.UnsafeAddrOfPinnedArrayElement(early, 0);
        nint page = address - address % Environment.SystemPageSize;
        _ = Advise(page, (nuint)GC.GetGCMemoryInfo().TotalAvailableMemoryBytes, AdviseHugePages);
    }

    [DllImport("libc", EntryPoint = "madvise")]
    private static extern int Advise(nint start, nuint length, int advice);
}
