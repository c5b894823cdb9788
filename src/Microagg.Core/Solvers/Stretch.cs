using System.Numerics;
using System.Runtime.CompilerServices;
using Microagg.Costs;
using Microagg.Runtime;

namespace Microagg.Solvers;

/// <summary>The first points of a line, or its last ones in reverse, numbered from that end.</summary>
internal readonly struct Stretch(Line line, int count, bool isMirrored)
{
    public int Count => count;

    /// <summary>The first cut with at least this many rows before it.</summary>
    public int CutAfter(long rows) =>
        isMirrored ? line.Count + 1 - line.CutAfter(line.RowsBefore(line.Count) - rows + 1) : line.CutAfter(rows);

    /// <summary>
    /// Reads the gap and the running rows at each cut from <paramref name="first"/> on. Only differences of rows have
    /// meaning.
    /// </summary>
    [MethodImpl(Compile.Kernel)]
    public void Read(int first, Span<double> gaps, Span<double> rows)
    {
        int onLine = isMirrored ? line.Count + 1 - first - gaps.Length : first;
        line.ReadGaps(onLine, gaps);
        if (isMirrored)
            gaps.Reverse();

        int i = 0;
        for (
            var counted = Vector.CreateSequence(0.0, 1);
            line.IsPlain && i <= rows.Length - Vector<double>.Count;
            i += Vector<double>.Count
        )
        {
            counted.CopyTo(rows[i..]);
            counted += Vector.Create<double>(Vector<double>.Count);
        }

        int direction = isMirrored ? -1 : 1,
            origin = isMirrored ? line.Count - first : first;
        for (long before = line.RowsBefore(origin); i < rows.Length; i++)
            rows[i] = direction * (line.RowsBefore(origin + direction * i) - before);
    }
}
