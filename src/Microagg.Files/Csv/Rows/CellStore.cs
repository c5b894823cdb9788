namespace Microagg.Files.Csv.Rows;

/// <summary>Holds the bytes of many cells in few arrays.</summary>
internal sealed class CellStore
{
    private const int PageLength = 1 << 17;

    private readonly List<ArraySegment<byte>> _cells = [];
    private ArraySegment<byte> _free = ArraySegment<byte>.Empty;

    public int Count => _cells.Count;

    public ArraySegment<byte> this[int index] => _cells[index];

    public void Add(ReadOnlySpan<byte> cell)
    {
        if (_free.Count < cell.Length)
            _free = GC.AllocateUninitializedArray<byte>(Math.Max(cell.Length, PageLength));

        ArraySegment<byte> stored = _free[..cell.Length];
        cell.CopyTo(stored);
        _cells.Add(stored);
        _free = _free[cell.Length..];
    }
}
