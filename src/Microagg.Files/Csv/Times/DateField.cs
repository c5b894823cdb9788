using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using Microagg.Runtime;

namespace Microagg.Files.Csv.Times;

/// <summary>A number in a date or a time, or the name of a month.</summary>
/// <param name="Value">The number, or the month.</param>
/// <param name="Digits">Its digits, or <see cref="Name"/>, or <see cref="Absent"/>.</param>
/// <param name="Length">Its characters.</param>
internal readonly record struct DateField(int Value, int Digits, int Length)
{
    public const int Absent = 0;
    public const int Name = -1;
    public const int ShortName = 3;

    // As many as the nanoseconds have.
    private const int MostDigits = 9;

    private static readonly string[] Months = CultureInfo.InvariantCulture.DateTimeFormat.MonthNames;
    private static readonly string[] Weekdays = CultureInfo.InvariantCulture.DateTimeFormat.DayNames;

    /// <summary>Sept is as short as Sep.</summary>
    public bool IsFullName => Digits == Name && Length > ShortName && Length == Months[Value - 1].Length;

    /// <summary>Takes the number at the start of a text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DateField TakeNumber(scoped ref ReadOnlySpan<char> text)
    {
        ReadOnlySpan<char> rest = text;
        int value = 0;
        int digits = 0;
        for (; digits < rest.Length && digits < MostDigits && char.IsAsciiDigit(rest[digits]); digits++)
            value = value * 10 + (rest[digits] - '0');
        text = rest[digits..];
        return new DateField(value, digits, digits);
    }

    /// <summary>Takes the number or the month at the start of a text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DateField Take(scoped ref ReadOnlySpan<char> text)
    {
        if (text is [>= '0' and <= '9', ..])
            return TakeNumber(ref text);

        DateField month = NameAt(text, Months);
        text = text[month.Length..];
        return month;
    }

    /// <summary>The length of the weekday with which a text starts, or 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int WeekdayAt(ReadOnlySpan<char> text) =>
        text is [>= '0' and <= '9', ..] ? 0 : NameAt(text, Weekdays).Length;

    /// <summary>One trait or the other for a number below 10.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TimeTraits Filling(TimeTraits bare, TimeTraits filled) =>
        Digits switch
        {
            1 => bare,
            2 when Value < 10 => filled,
            _ => TimeTraits.None,
        };

    [MethodImpl(Compile.Kernel)]
    private static DateField NameAt(ReadOnlySpan<char> text, string[] names)
    {
        int length = 0;
        while (length < text.Length && char.IsAsciiLetter(text[length]))
            length++;

        ReadOnlySpan<char> word = text[..length];
        for (int place = 0; place < names.Length && length >= ShortName; place++)
        {
            string name = names[place];
            bool mayStart = name.Length >= length && (name[0] | ' ') == (word[0] | ' ');
            if (mayStart && Ascii.EqualsIgnoreCase(word, name.AsSpan(0, length)))
                return new DateField(place + 1, Name, length);
        }

        return default;
    }
}
