using System.Runtime.CompilerServices;

namespace Microagg.Files.Csv.Times;

/// <summary>The years that a table is likely to name, and the century of those with two digits.</summary>
internal static class Years
{
    public const int Century = 100;

    /// <summary>The first year that two digits stand for while their column is not known.</summary>
    public const int UsualFirst = 1950;

    // Years that start below this, and end below 50, are taken to be recent.
    private const int FirstOfOld = 30;

    public static bool IsPlausible(int year) => year is >= 1800 and <= 2200;

    /// <summary>The year with these last two digits among the hundred from the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Complete(int digits, int first) => first + (digits - first % Century + Century) % Century;

    /// <summary>The first of the hundred years that have these in their middle.</summary>
    public static int FirstAround(int earliest, int latest) => earliest - (Century - 1 - (latest - earliest)) / 2;

    /// <summary>The ends of the shortest run of years with all these last digits; null if two are as short.</summary>
    /// <param name="digits">The distinct last digits, in order.</param>
    public static (int Earliest, int Latest)? Closest(int[] digits)
    {
        int[] before = [digits[^1] - Century, .. digits[..^1]];
        int[] gapBefore = [.. digits.Zip(before, (year, last) => year - last)];
        int widest = gapBefore.Max();
        if (gapBefore.Count(gap => gap == widest) > 1)
            return null;

        int start = digits[Array.IndexOf(gapBefore, widest)];
        int span = Century - widest;

        // 00 must be 2000, which has a leap day.
        bool isRecent = start == 0 || (start < FirstOfOld && start + span < UsualFirst % Century);
        int earliest = (isRecent ? 2000 : 1900) + start;
        return (earliest, earliest + span);
    }
}
