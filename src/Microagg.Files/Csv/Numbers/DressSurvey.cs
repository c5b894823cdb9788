using System.Runtime.CompilerServices;
using Microagg.Files.Csv.Rows;
using Microagg.Runtime;

namespace Microagg.Files.Csv.Numbers;

/// <summary>Learns a column's dress. The first cell that shows a part of it sets that part for all.</summary>
internal sealed class DressSurvey(string name)
{
    private readonly Widths _positiveWidths = new();
    private readonly Widths _negativeWidths = new();

    // The first cell with a unit, and its units in the order written.
    private Sighting? _dressed;
    private string _unit = "";
    private string _secondUnit = "";

    // The first cell without one that is not zero.
    private Sighting? _bare;
    private Outfit _positive = new("", "");
    private Outfit? _negative;
    private Outfit? _bareNegative;

    public bool HasUnit => _dressed is not null;

    public bool HasCurrency => HasUnit && !UnitSigns.IsPercent(_unit);

    public bool PartsThousandsWithComma => UnitSigns.PartsThousandsWithComma(_positive.Before.Trim());

    /// <exception cref="MicroaggregationException">It has another unit than an earlier cell.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in NumberParts parts, in NumberText number, ReadOnlySpan<char> text, long line)
    {
        (parts.IsNegative ? _negativeWidths : _positiveWidths).Add(number);
        if (parts.HasUnit)
            AddDressed(parts, text, line);
        else if (_bare is null || (parts.IsNegative && _bareNegative is null))
            AddBare(parts, number, text, line);
    }

    /// <exception cref="MicroaggregationException">Only some cells are percentages.</exception>
    public Dress Finish(char mark)
    {
        if (HasUnit && !HasCurrency && _bare is not null)
        {
            string doubt = $"{_dressed} is a percentage, and {_bare} may be one or a fraction.";
            throw MicroaggregationException.In(name, $"{doubt} Mend it, or name a code with {Setting.Missing}.");
        }

        Outfit sign = _bareNegative ?? new Outfit("-", "");
        Outfit negative = _negative ?? new Outfit(sign.Before + _positive.Before, _positive.After + sign.After);

        // A sign may take the place of a zero, as in -005 beside 0012.
        int width = _positiveWidths.Filled;
        int negativeWidth = Math.Max(_negativeWidths.Filled, Math.Min(width, _negativeWidths.Least));
        bool positivesFit = _positiveWidths.Least >= negativeWidth;
        width = width == 0 && positivesFit ? negativeWidth : width;
        return new Dress(mark, _positive with { Width = width }, negative with { Width = negativeWidth });
    }

    /// <summary>Spreadsheets fill the gap after a sign to the width of the column.</summary>
    private static Outfit OutfitOf(in NumberParts parts, string omitted)
    {
        return new Outfit(Tidy(parts.Before).TrimStart(), Tidy(parts.After).TrimEnd());

        string Tidy(ReadOnlySpan<char> side)
        {
            char[] kept = Array.FindAll(side.ToArray(), character => !omitted.Contains(character));
            return string.Concat(kept.Where((each, at) => at == 0 || each != ' ' || kept[at - 1] != ' '));
        }
    }

    private void AddBare(in NumberParts parts, in NumberText number, ReadOnlySpan<char> text, long line)
    {
        if (number.Figure.Digits != 0)
            _bare ??= Sighting.Of(text, line);

        // A plain column has the plain minus, which every reader knows.
        if (parts.IsNegative && !parts.IsInfinite)
            _bareNegative ??= parts.After.IsEmpty ? new Outfit("-", "") : OutfitOf(parts, NumberParts.Spaces);
    }

    [MethodImpl(Compile.Kernel)]
    private void AddDressed(in NumberParts parts, ReadOnlySpan<char> text, long line)
    {
        ReadOnlySpan<char> before = parts.UnitBefore.TrimEnd('.');
        ReadOnlySpan<char> after = parts.UnitAfter.TrimEnd('.');
        ReadOnlySpan<char> unit = before.IsEmpty ? after : before;
        ReadOnlySpan<char> secondUnit = before.IsEmpty ? default : after;
        if (_dressed is null)
        {
            _dressed = Sighting.Of(text, line);
            _unit = unit.ToString();
            _secondUnit = secondUnit.ToString();
            _positive = OutfitOf(parts, NumberParts.Signs);
        }

        if (!unit.Equals(_unit, StringComparison.OrdinalIgnoreCase) || !secondUnit.SequenceEqual(_secondUnit))
            throw MixedUnits(Sighting.Of(text, line));
        if (parts.IsNegative)
            _negative ??= OutfitOf(parts, omitted: "");
    }

    private MicroaggregationException MixedUnits(Sighting other) =>
        MicroaggregationException.In(name, $"{_dressed} and {other} have different units. Convert one to the other.");

    /// <summary>The widths of whole parts. Zeros count as filling only if they fill all numbers alike.</summary>
    private sealed class Widths
    {
        private int _greatestWithZero;

        public int Least { get; private set; } = int.MaxValue;

        public int Filled => _greatestWithZero == Least ? Least : 0;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(in NumberText number)
        {
            Least = Math.Min(Least, number.Width);
            if (number.Width > Math.Max(number.WholeDigits, 1))
                _greatestWithZero = Math.Max(_greatestWithZero, number.Width);
        }
    }
}
