using System.Numerics;
using System.Runtime.InteropServices;
using Microagg.Rules;
using Microagg.Solvers;
using Microagg.Sorting;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace Microagg.ML.Transforms;

/// <summary>Counts the values of each slot of one column as a cursor passes over it.</summary>
internal abstract class ColumnFitter
{
    public static ColumnFitter For(ColumnSpec spec, DataViewSchema.Column source, DataViewRow row, RuleColumns rule) =>
        spec.KindOf(source.Type) switch
        {
            DataKind.Single => new ColumnFitter<float>(spec, source, row, rule),
            DataKind.Double => new ColumnFitter<double>(spec, source, row, rule),
            DataKind.SByte => new ColumnFitter<sbyte>(spec, source, row, rule),
            DataKind.Byte => new ColumnFitter<byte>(spec, source, row, rule),
            DataKind.Int16 => new ColumnFitter<short>(spec, source, row, rule),
            DataKind.UInt16 => new ColumnFitter<ushort>(spec, source, row, rule),
            DataKind.Int32 => new ColumnFitter<int>(spec, source, row, rule),
            DataKind.UInt32 => new ColumnFitter<uint>(spec, source, row, rule),
            DataKind.Int64 => new ColumnFitter<long>(spec, source, row, rule),
            _ => new ColumnFitter<ulong>(spec, source, row, rule),
        };

    public abstract void TakeRow();

    public abstract FittedColumn Fit(Roster roster);
}

internal sealed class ColumnFitter<T> : ColumnFitter
    where T : unmanaged, INumber<T>
{
    private readonly ColumnSpec _spec;
    private readonly DataViewType _type;
    private readonly Problem _problem;
    private readonly ValueGetter<T>? _getScalar;
    private readonly ValueGetter<VBuffer<T>>? _getVector;
    private readonly RuleColumns _rule;
    private readonly Tally<T>[] _tallies;

    // Each slot's value in each row, if the rows differ in more than that. The tallies then stay empty.
    private readonly List<T>[]? _rows;

    // In how many sparse rows each slot was spelled out. In the others it was zero.
    private readonly long[] _spelledOut;
    private long _sparseRows;
    private VBuffer<T> _vector;

    public ColumnFitter(ColumnSpec spec, DataViewSchema.Column source, DataViewRow row, RuleColumns rule)
    {
        _spec = spec;
        _type = source.Type;
        _rule = rule;
        _problem = MicroaggregationException.Naming(spec.Input, () => Problem.Of<T>(spec.K, spec.Options));
        if (_type is VectorDataViewType)
            _getVector = row.GetGetter<VBuffer<T>>(source);
        else
            _getScalar = row.GetGetter<T>(source);
        _spelledOut = new long[(_type as VectorDataViewType)?.Size ?? 1];
        _tallies = [.. _spelledOut.Select(_ => new Tally<T>(_problem.Workers))];
        _rows = rule.IsNone ? null : [.. _spelledOut.Select(_ => new List<T>())];
    }

    public override void TakeRow()
    {
        if (_getScalar is not null)
        {
            T value = default;
            _getScalar(ref value);
            Add(slot: 0, value);
            return;
        }

        _getVector!(ref _vector);
        FittedColumn.RequireLength(_spec, _vector.Length, _tallies.Length);
        ReadOnlySpan<T> values = _vector.GetValues();
        if (_vector.IsDense)
        {
            for (int slot = 0; slot < values.Length; slot++)
                Add(slot, values[slot]);
            return;
        }

        if (_rows is not null)
        {
            foreach ((int slot, T value) in _vector.DenseValues().Index())
                Add(slot, value);
            return;
        }

        _sparseRows++;
        ReadOnlySpan<int> slots = _vector.GetIndices();
        for (int i = 0; i < values.Length; i++)
        {
            _tallies[slots[i]].Add(values[i]);
            _spelledOut[slots[i]]++;
        }
    }

    public override FittedColumn Fit(Roster roster) =>
        new FittedColumn<T>(_spec, _type, [.. _tallies.Select((_, slot) => FitSlot(slot, roster))]);

    private void Add(int slot, T value)
    {
        if (_rows is null)
            _tallies[slot].Add(value);
        else
            _rows[slot].Add(value);
    }

    private MicroaggregationModel<T> FitSlot(int slot, Roster roster)
    {
        string name = _getScalar is null ? $"{_spec.Input}[{slot}]" : _spec.Input;
        using SortedValues<T> points = _rows is null ? Counted(slot) : LinedUp(_rows[slot], roster, name);
        return MicroaggregationException.Naming(name, () => Microaggregation.Fit(points, _problem)).Under(_rule);
    }

    private SortedValues<T> Counted(int slot)
    {
        long zeros = _sparseRows - _spelledOut[slot];
        SortedValues<T>? implied = zeros > 0 ? Sort.Counted([T.Zero], [zeros]) : null;
        return Sort.Merge(implied, _tallies[slot].Finish());
    }

    private SortedValues<T> LinedUp(List<T> rows, Roster roster, string name)
    {
        ReadOnlySpan<T> values = CollectionsMarshal.AsSpan(rows);
        SortedValues<T> distinct = Sort.Distinct(values, _problem.Workers);
        Lineup.Of(roster, values, distinct, _problem.Workers).Impose(distinct, _problem.K, name);
        return distinct;
    }
}
