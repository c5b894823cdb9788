using System.Globalization;
using System.Runtime.InteropServices;
using Microagg.Rules;

namespace Microagg.Tables.Data;

/// <summary>
/// Numbers the texts of persons or of sensitive values. Counting one twice would break the guarantee, and counting two
/// once only makes a group larger. So padding, letter case and the spelling of a number make no difference.
/// </summary>
/// <param name="meansMissing">Whether the format takes a text for a missing value.</param>
internal sealed class IdentityTexts(Func<string, bool> meansMissing)
{
    private const NumberStyles Plain = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;

    private readonly Dictionary<string, int> _words = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<decimal, int> _numbers = [];
    private readonly HashSet<int> _setAside = [];
    private readonly List<bool> _hasOccurred = [false];

    /// <summary>What all the numbers are below.</summary>
    public int Limit => _hasOccurred.Count;

    /// <summary>How many texts were taken for another spelling of an earlier one.</summary>
    public int Respellings { get; private set; }

    /// <summary>Makes a code stand for nobody.</summary>
    public void SetAside(string code) => _setAside.Add(NumberOf(code.Trim()));

    /// <summary>Whether any text so far stood for the same as this one.</summary>
    public bool HasSeen(string code) => _hasOccurred[NumberOf(code.Trim())];

    /// <summary>Takes each distinct text once.</summary>
    public int IdentityOf(string? text)
    {
        string trimmed = text?.Trim() ?? "";
        int identity = NumberOf(trimmed);
        bool isNobody = trimmed is "" or "NaN" || meansMissing(trimmed) || _setAside.Contains(identity);
        Respellings += _hasOccurred[identity] && !isNobody ? 1 : 0;
        _hasOccurred[identity] = true;
        return isNobody ? Identities.Nobody : identity;
    }

    private int NumberOf(string text)
    {
        // R writes 100000 as 1e+05. Without that sign, it is more likely hexadecimal.
        NumberStyles styles = text.Contains('+') ? Plain | NumberStyles.AllowExponent : Plain;
        return decimal.TryParse(text, styles, CultureInfo.InvariantCulture, out decimal number)
            ? NumberIn(_numbers, number)
            : NumberIn(_words, text);
    }

    private int NumberIn<TKey>(Dictionary<TKey, int> known, TKey key)
        where TKey : notnull
    {
        ref int identity = ref CollectionsMarshal.GetValueRefOrAddDefault(known, key, out bool isKnown);
        if (!isKnown)
        {
            identity = Limit;
            _hasOccurred.Add(false);
        }

        return identity;
    }
}
