using System.Runtime.InteropServices;

namespace Microagg.Runtime;

/// <summary>Zeroed doubles that never move, and may be more than an array holds.</summary>
internal readonly unsafe struct ZeroedBlock(long length) : IDisposable
{
    public double* Start { get; } = Allocate(checked((nuint)(length * sizeof(double))));

    public void Dispose() => NativeMemory.Free(Start);

    private static double* Allocate(nuint bytes)
    {
        byte* block = (byte*)NativeMemory.AllocZeroed(bytes);
        LongArrays.Advise(ref *block, bytes);
        return (double*)block;
    }
}
