using System.Buffers;
using System.Runtime.CompilerServices;
using Microagg.Rules;
using Microagg.Runtime;

namespace Microagg.Tables.Data;

/// <summary>Reads a column of any type whose distinct values are to be counted.</summary>
internal sealed class IdentityReader(int expectedRows)
{
    private readonly ChunkEncoder _encoder = new();
    private readonly ArrayBufferWriter<int> _codes = new(Math.Max(expectedRows, 1));

    [MethodImpl(Compile.Kernel)]
    public void Add(Chunk chunk)
    {
        ReadOnlySpan<int> codes = _encoder.Encode(chunk);
        Span<int> kept = _codes.GetSpan(codes.Length);
        for (int row = 0; row < codes.Length; row++)
            kept[row] = codes[row] is ChunkEncoder.Null or ChunkEncoder.NaN ? Identities.Nobody : codes[row];
        _codes.Advance(codes.Length);
    }

    /// <summary>Ends the pass, and leaves values apart that differ in any way.</summary>
    public Identities Finish() => new(_codes.WrittenMemory, _encoder.Limit);

    /// <summary>Ends the pass, and numbers the values by what their texts stand for.</summary>
    public Identities Finish(CellSpelling spelling, IdentityTexts texts)
    {
        int[] identityOfCode = new int[_encoder.Limit];
        for (int code = ChunkEncoder.NaN + 1; code < identityOfCode.Length; code++)
            identityOfCode[code] = texts.IdentityOf(_encoder.Spell(code, spelling));
        return new Identities(Renumbered(_codes.WrittenSpan, identityOfCode), texts.Limit);
    }

    [MethodImpl(Compile.Kernel)]
    private static int[] Renumbered(ReadOnlySpan<int> codes, int[] identityOfCode)
    {
        int[] identities = GC.AllocateUninitializedArray<int>(codes.Length);
        for (int row = 0; row < codes.Length; row++)
            identities[row] = identityOfCode[codes[row]];
        return identities;
    }
}
