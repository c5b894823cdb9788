using Apache.Arrow;
using Apache.Arrow.Types;
using Microagg.Tables;

namespace Microagg.Parquet.Arrow;

/// <summary>Reads the arrays of a field that is not numeric as one code for each distinct value.</summary>
internal sealed class ArrowCodes(string name)
{
    private readonly TextCodes _codes = new();
    private readonly ChunkBuilder<int> _builder = new();

    public IEnumerable<Chunk> Read(IArrowArray array)
    {
        for (int row = 0; row < array.Length; row++)
        {
            _builder.Add(CodeOf(array, row));
            if (_builder.IsFull)
                yield return _builder.Take();
        }

        yield return _builder.Take();
    }

    private int? CodeOf(IArrowArray array, int row) =>
        array switch
        {
            _ when array.IsNull(row) => null,
            BinaryArray bytes => _codes.CodeOf(bytes.GetBytes(row)),
            LargeBinaryArray bytes => _codes.CodeOf(bytes.GetBytes(row)),
            BinaryViewArray bytes => _codes.CodeOf(bytes.GetBytes(row)),
            BooleanArray flags => flags.GetValue(row) == true ? 1 : 0,

            // Each batch may have a dictionary of its own, so the indexes alone say nothing.
            DictionaryArray coded => CodeOf(coded.Dictionary, IndexAt(coded.Indices, row)),
            ExtensionArray extension => CodeOf(extension.Storage, row),
            { Data.DataType: FixedWidthType } => _codes.CodeOf(Cell(array, row)),
            _ => throw MicroaggregationException.In(
                name,
                $"Values of type {array.Data.DataType.Name} cannot be compared."
            ),
        };

    private static int IndexAt(IArrowArray indexes, int row) =>
        checked((int)new System.Numerics.BigInteger(Cell(indexes, row), isUnsigned: true));

    private static ReadOnlySpan<byte> Cell(IArrowArray array, int row)
    {
        int width = ((FixedWidthType)array.Data.DataType).BitWidth / 8;
        return array.Data.Buffers[1].Span.Slice((array.Offset + row) * width, width);
    }
}
