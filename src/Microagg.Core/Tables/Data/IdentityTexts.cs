using System.Globalization;
using System.Runtime.CompilerServices;
using Microagg.Rules;
using Microagg.Runtime;

namespace Microagg.Tables.Data;

/// <summary>
/// Numbers the texts of persons or of sensitive values. Counting one twice would break the guarantee, and counting two
/// once only makes a group larger. So padding, letter case and the spelling of a number make no difference.
/// Leading zeros do, since they show that digits are a code and no number.
/// </summary>
/// <param name="meansMissing">Whether the format takes a text for a missing value.</param>
internal sealed class IdentityTexts(Func<string, bool> meansMissing)
{
    private const NumberStyles Plain = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;
    private const int LongestNumber = 32;

    private readonly TextCodes _folded = new();
    private readonly Scratch<char> _characters = new();
    private readonly HashSet<int> _setAside = [];
    private readonly List<bool> _hasOccurred = [false];

    // The same for the number that a text stands for, whatever its leading zeros.
    private readonly List<bool> _hasValueOccurred = [false];

    /// <summary>What all the numbers are below.</summary>
    public int Limit => _hasOccurred.Count;

    /// <summary>How many texts were taken for another spelling of an earlier one.</summary>
    public int Respellings { get; private set; }

    /// <summary>How many texts differ from an earlier one only in leading zeros.</summary>
    public int Lookalikes { get; private set; }

    /// <summary>Makes a code stand for nobody.</summary>
    public void SetAside(string code) => _setAside.Add(NumberOf(Fold(code.Trim())));

    /// <summary>Whether any text so far stood for the same as this one.</summary>
    public bool HasSeen(string code) => _hasValueOccurred[NumberOf(Fold(code.Trim()))];

    /// <summary>Takes each distinct text once.</summary>
    [MethodImpl(Compile.Kernel)]
    public int IdentityOf(string? text)
    {
        string trimmed = text?.Trim() ?? "";
        int value = NumberOf(Fold(trimmed));
        bool isFilled = trimmed is ['0', _, ..] && !trimmed.AsSpan().ContainsAnyExceptInRange('0', '9');
        int identity = isFilled ? NumberOf(trimmed) : value;
        bool isNobody = trimmed is "" or "NaN" || meansMissing(trimmed) || _setAside.Contains(value);
        Respellings += _hasOccurred[identity] && !isNobody ? 1 : 0;
        Lookalikes += _hasValueOccurred[value] && !_hasOccurred[identity] && !isNobody ? 1 : 0;
        _hasOccurred[identity] = true;
        _hasValueOccurred[value] = true;
        return isNobody ? Identities.Nobody : identity;
    }

    [MethodImpl(Compile.Kernel)]
    private int NumberOf(ReadOnlySpan<char> text)
    {
        int identity = 1 + _folded.CodeOf(text);
        if (identity == Limit)
        {
            _hasOccurred.Add(false);
            _hasValueOccurred.Add(false);
        }

        return identity;
    }

    /// <summary>The one spelling that stands for all, until the next call.</summary>
    [MethodImpl(Compile.Kernel)]
    private ReadOnlySpan<char> Fold(string text)
    {
        Span<char> folded = _characters.Take(Math.Max(text.Length, LongestNumber)).Span;

        // R writes 100000 as 1e+05. Without that sign, it is more likely hexadecimal.
        NumberStyles styles = text.Contains('+') ? Plain | NumberStyles.AllowExponent : Plain;
        if (!decimal.TryParse(text, styles, CultureInfo.InvariantCulture, out decimal number))
            return folded[..text.AsSpan().ToUpperInvariant(folded)];
        if (number == 0)
            return "0";

        number.TryFormat(folded, out int length, provider: CultureInfo.InvariantCulture);
        return number.Scale == 0 ? folded[..length] : folded[..length].TrimEnd('0').TrimEnd('.');
    }
}
