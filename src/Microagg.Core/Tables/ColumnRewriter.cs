using System.Numerics;
using System.Runtime.CompilerServices;
using Microagg.Numbers;
using Microagg.Runtime;
using Microagg.Sorting;
using Microagg.Tables.Audits;
using Microagg.Tables.Mappers;

namespace Microagg.Tables;

/// <summary>Takes one column through both passes, and measures what it hands out for writing.</summary>
internal abstract class ColumnRewriter(NumericColumn column)
{
    public NumericColumn Column { get; } = column;

    /// <summary>Whether <see cref="Rewrite"/> returns doubles in place of the column's own type.</summary>
    public abstract bool WritesDoubles { get; }

    /// <summary>Whether <see cref="Rewrite"/> turns some values into nulls. Known once solved.</summary>
    public virtual bool AddsNulls => false;

    public abstract long Rows { get; }

    /// <summary>Takes the next chunk of the first pass.</summary>
    public abstract void Observe(Chunk chunk);

    /// <summary>Ends the first pass.</summary>
    public abstract void Solve();

    /// <summary>Replaces the next chunk of the second pass.</summary>
    public abstract Chunk Rewrite(Chunk chunk);

    /// <summary>Ends the second pass, and counts the groups afresh from the values that were handed out.</summary>
    public abstract ColumnReport Finish(int k);
}

/// <inheritdoc/>
internal sealed class ColumnRewriter<T, TOut>(NumericColumn<T> column, IMapper<T> mapper, Job job) : ColumnRewriter(column)
    where T : unmanaged, INumber<T>
    where TOut : unmanaged, INumber<TOut>
{
    private readonly ColumnProfile<T> _firstPass = new(), _secondPass = new();
    private readonly Tally<TOut> _released = new(job.Workers);
    private readonly Scratch<int> _labels = new();
    private readonly Scratch<TOut> _written = new();
    private Mapping<T>? _mapping;
    private LossMeter<T>? _loss;

    public override bool WritesDoubles => typeof(TOut) != typeof(T);

    public override long Rows => _firstPass.Rows;

    public override void Observe(Chunk chunk)
    {
        _firstPass.Add((Chunk<T>)chunk);
        mapper.Observe((Chunk<T>)chunk);
        job.Advance(chunk.Rows);
    }

    public override void Solve()
    {
        _mapping = MicroaggregationException.Naming(Column.Name, mapper.Solve);
        T anchor = _mapping.Replacements is [] ? T.Zero : _mapping.Replacements[_mapping.Replacements.Length / 2];
        _loss = new LossMeter<T>(anchor, Number.SafeScale(_firstPass.Magnitude), Column.Type.Unit);
    }

    public override Chunk Rewrite(Chunk chunk)
    {
        var raw = (Chunk<T>)chunk;
        _secondPass.Add(raw);
        if (_secondPass.Rows > _firstPass.Rows)
            throw InputChanged();

        Span<int> labels = _labels.Take(raw.Present).Span;
        Memory<TOut> written = _written.Take(raw.Present);
        _mapping!.Label(raw.Values, labels);
        Pick(raw.Values, labels, (TOut[])(WritesDoubles ? _mapping.Unrounded! : (object)_mapping.Replacements), written.Span);

        _loss!.Add<TOut>(raw.Values, written.Span);
        _released.Add(written.Span);
        job.Advance(chunk.Rows);
        return new Chunk<TOut>(written, chunk.Nulls);
    }

    public override ColumnReport Finish(int k)
    {
        if (!_secondPass.Matches(_firstPass))
            throw InputChanged();
        if (_firstPass.IsSorted)
            job.WarnSorted(Column.Name);
        foreach (long missing in (long[])[_firstPass.Nulls, _firstPass.NaNs])
        {
            if (missing > 0 && missing < k)
                job.Warn($"Column '{Column.Name}' is missing in {missing} of its rows, fewer than k = {k}, which makes those stand out.");
        }

        using SortedValues<TOut> groups = _released.Finish();
        long smallest = groups.Count == 0 ? 0 : long.MaxValue;
        for (int group = 0; group < groups.Count; group++)
            smallest = Math.Min(smallest, groups.RowsAt(group));
        return _loss!.Fill(new ColumnReport(Column.Name, WritesDoubles ? ColumnType.Double : Column.Type)
        {
            Missing = _firstPass.Nulls + _firstPass.NaNs,
            Groups = groups.Count,
            SmallestGroup = smallest,
        });
    }

    [MethodImpl(Compile.Kernel)]
    private void Pick(ReadOnlySpan<T> raw, ReadOnlySpan<int> labels, TOut[] replacements, Span<TOut> written)
    {
        for (int i = 0; i < labels.Length; i++)
        {
            if (i + 16 < labels.Length && (uint)labels[i + 16] < (uint)replacements.Length)
                Cache.Prefetch(ref replacements[labels[i + 16]]);
            written[i] = (uint)labels[i] < (uint)replacements.Length ? replacements[labels[i]]
                : T.IsNaN(raw[i]) ? TOut.CreateTruncating(raw[i])
                : throw InputChanged();
        }
    }

    private MicroaggregationException InputChanged() =>
        MicroaggregationException.In(Column.Name, "The input changed while it was being read.");
}
