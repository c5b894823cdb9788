using System.Numerics;
using Microagg.Numbers;
using Microagg.Runtime;
using Microagg.Tables.Data;

namespace Microagg.Tables.Audit;

/// <summary>
/// Looks at the ends of a column for a missing code that nobody named: a run of nines, or a lone negative, far from the
/// rest. Only values that look like codes are named, since a warning may be published with its report.
/// </summary>
internal sealed class CodeSuspects<T>(NumericColumn<T> column)
    where T : unmanaged, INumber<T>
{
    private const int MostNegatives = 3;

    // The values after the negatives whose steps are compared.
    private const int FewestNeighbours = 3;
    private const int MostNeighbours = 6;

    // A step this many times larger or smaller than those beside it does not continue them.
    private const int OddStep = 3;

    private readonly CellSpelling _spelling = new(column.Type);
    private T _least = T.Zero;
    private T _greatest = T.Zero;

    public void Add(ReadOnlySpan<T> values)
    {
        var bounds = Bounds<T>.OfFinite(values);
        _least = T.Min(_least, bounds.Least);
        _greatest = T.Max(_greatest, bounds.Greatest);
    }

    /// <summary>Asks for the sorted values only if one of the extremes looks like a code.</summary>
    public void Warn(DistinctValues<T> distinct, Job job)
    {
        if (!IsNegativeCode(_least) && !IsNines(_greatest))
            return;

        ReadOnlySpan<T> values = distinct.Sorted.Values;
        ReadOnlySpan<T> negatives = LoneNegatives(values);
        T[] suspects = [.. negatives, .. FarNines(values[negatives.Length..])];
        if (suspects.Length == 0)
            return;

        string options = string.Join(" ", suspects.Select(code => $"{Setting.Missing} {column.Name}={Spell(code)}"));
        job.Warn(
            $"Column '{column.Name}' holds {string.Join(" and ", suspects.Select(Spell))}, far from the rest. If that "
                + $"is a code for a missing value, it is averaged into real ones. Name it with {options}."
        );
    }

    private ReadOnlySpan<T> LoneNegatives(ReadOnlySpan<T> values)
    {
        int count = 0;
        while (count < values.Length && IsNegativeCode(values[count]))
            count++;
        T[] next = [.. values[count..Math.Min(count + MostNeighbours, values.Length)]];
        if (count is 0 or > MostNegatives || next.Length < FewestNeighbours || next[0] < T.Zero)
            return [];

        double[] steps = [.. next.Zip(next.Skip(1), Number.Distance).Order()];
        double usual = steps[(steps.Length - 1) / 2];
        double step = Number.Distance(values[count - 1], next[0]);
        return step > OddStep * usual || OddStep * step < usual ? values[..count] : [];
    }

    /// <summary>Far means a step of more than half the range below it.</summary>
    private ReadOnlySpan<T> FarNines(ReadOnlySpan<T> values)
    {
        int first = values.Length;
        while (first > 1 && IsNines(values[first - 1]))
            first--;

        // The lowest that look like codes may be real, as 98 and 99 hours are below a 999.
        for (; first < values.Length; first++)
        {
            double step = Number.Distance(values[first - 1], values[first]);
            if (first > 1 && step > Number.Distance(values[0], values[first - 1]) / 2)
                return values[first..];
        }

        return [];
    }

    private bool IsNegativeCode(T value) => value < T.Zero && CodeShapes.IsNegative(Spell(value));

    private bool IsNines(T value) => CodeShapes.IsNines(Spell(value));

    private string Spell(T value) => _spelling.Spell(value)!;
}
