using System.Runtime.InteropServices;

namespace Microagg.Runtime;

/// <summary>Zeroed doubles that never move, and may be more than an array holds.</summary>
internal readonly unsafe struct ZeroedBlock(long length) : IDisposable
{
    public double* Start { get; } = (double*)NativeMemory.AllocZeroed(checked((nuint)length), sizeof(double));

    public void Dispose() => NativeMemory.Free(Start);
}
