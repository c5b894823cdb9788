using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Microagg.Numbers;
using Microagg.Runtime;

namespace Microagg.Models;

/// <summary>
/// Places a cut in each gap between clusters. A model may be shipped, and a gap's midpoint would give away one
/// neighbour to whoever knows the other, so a cut is the roundest number in the middle half of the gap.
/// </summary>
internal static class CutPlacement
{
    /// <summary>Places a cut just before each of some points.</summary>
    public static void Place<T>(ReadOnlySpan<T> values, ReadOnlySpan<int> points, Replacement replacement, Span<T> cuts)
        where T : unmanaged, INumber<T>
    {
        int placed = 0;
        if (typeof(T) == typeof(double) && replacement is not (Replacement.RoundUp or Replacement.RoundDown))
            placed = PlaceByVector(MemoryMarshal.Cast<T, double>(values), points, MemoryMarshal.Cast<T, double>(cuts));
        PlaceEach(values, points[placed..], replacement, cuts[placed..]);
    }

    /// <summary>A cut with <c>low &lt;= cut &lt; high</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Between<T>(T low, T high, Replacement replacement)
        where T : unmanaged, INumber<T>
    {
        T cut = replacement switch
        {
            // At the gap's edge, so that unseen values round the same way as the fitted ones.
            Replacement.RoundUp => low,
            Replacement.RoundDown => Number.Previous(high),
            _ => Number.IsFloat<T>() ? RoundestFloat(low, high) : RoundestInteger(low, high),
        };
        return Number.Canonical(cut);
    }

    /// <summary>Whether an integer cut, below the type's maximum, becomes a lesser double than the next one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsSharpInDouble<T>(T cut)
        where T : unmanaged, INumber<T> => double.CreateTruncating(cut) < double.CreateTruncating(cut + T.One);

    /// <summary>The greatest integer whose double is at most this one; the type's maximum if there is none.</summary>
    public static T LastThatRoundsTo<T>(double whole)
        where T : unmanaged, INumber<T>
    {
        Int128 halfway = (Int128)whole + (Int128)((Math.BitIncrement(whole) - whole) / 2);
        T last = T.CreateSaturating(halfway);
        return double.CreateTruncating(last) > whole ? last - T.One : last;
    }

    [MethodImpl(Compile.Kernel)]
    private static void PlaceEach<T>(
        ReadOnlySpan<T> values,
        ReadOnlySpan<int> points,
        Replacement replacement,
        Span<T> cuts
    )
        where T : unmanaged, INumber<T>
    {
        for (int i = 0; i < points.Length; i++)
            cuts[i] = Between(values[points[i] - 1], values[points[i]], replacement);
    }

    /// <summary>Places the cuts between doubles while whole vectors of them fit, and counts them.</summary>
    [MethodImpl(Compile.Kernel)]
    private static int PlaceByVector(ReadOnlySpan<double> values, ReadOnlySpan<int> points, Span<double> cuts)
    {
        using var rented = new Rented<double>(points.Length);
        Span<double> highs = rented.Span;
        for (int i = 0; i < points.Length; i++)
        {
            cuts[i] = values[points[i] - 1];
            highs[i] = values[points[i]];
        }

        int placed = 0;
        for (; placed <= points.Length - Vector<double>.Count; placed += Vector<double>.Count)
        {
            Span<double> next = cuts.Slice(placed, Vector<double>.Count);
            if (RoundestDoubles.TryBetween(new(next), new(highs[placed..]), out Vector<double> roundest))
                roundest.CopyTo(next);
            else
                PlaceEach(values, points.Slice(placed, next.Length), Replacement.Centroid, next);
        }

        return placed;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T RoundestFloat<T>(T low, T high)
        where T : unmanaged, INumber<T>
    {
        // The magnitudes of floats are ordered as their bits are, and round bits make a round number.
        bool isNegative = high <= T.Zero;
        T near = isNegative ? -high : low;
        T far = isNegative ? -low : high;
        T four = T.CreateTruncating(4);
        T quarter = T.IsFinite(far - near) ? (far - near) / four : far / four - near / four;
        T from = near + quarter;
        T to = far - quarter;
        if (near < T.Zero)
        {
            if (from <= T.Zero && to >= T.Zero)
                return T.Zero;
            return to < T.Zero
                ? -FromBits<T>(Roundest(Bits(-to), Bits(-from)))
                : FromBits<T>(Roundest(Bits(from), Bits(to)));
        }

        // In a gap of a few steps, rounding may have left the middle half or the gap itself.
        ulong first = Math.Max(Bits(from) + (from - near < quarter ? 1u : 0u), Bits(near) + 1);
        ulong last = Math.Min(Bits(to) - (far - to < quarter ? 1u : 0u), Bits(far) - 1);
        if (first > last)
            return low;
        T cut = FromBits<T>(Roundest(first, last));
        return isNegative ? -cut : cut;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T RoundestInteger<T>(T low, T high)
        where T : unmanaged, INumber<T>
    {
        // The same values get the same cut in whichever type they are held.
        if (Number.IsWide<T>() && Fits<T, long>(low, high))
            return T.CreateTruncating(RoundestInteger(long.CreateTruncating(low), long.CreateTruncating(high)));
        if (Number.IsWide<T>() && Fits<T, ulong>(low, high))
            return T.CreateTruncating(RoundestInteger(ulong.CreateTruncating(low), ulong.CreateTruncating(high)));

        UInt128 gap = Number.WideDistance(low, high);
        if (gap == 1)
            return low;

        T quarter = T.CreateTruncating(((gap - 1) >> 2) + 1);
        T from = low + quarter;
        T to = high - quarter;
        if (from <= T.Zero && to >= T.Zero)
            return T.Zero;

        // Two's complement keeps a negative number's trailing zeros.
        if (Number.IsWide<T>())
            return T.CreateTruncating(Roundest(UInt128.CreateTruncating(from), UInt128.CreateTruncating(to)));

        T cut = T.CreateTruncating(Roundest(ulong.CreateTruncating(from), ulong.CreateTruncating(to)));
        return Unsafe.SizeOf<T>() < sizeof(long) || IsSharpInDouble(cut) ? cut : SharpNear(cut, low, high, from, to);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Fits<T, TNarrow>(T low, T high)
        where T : INumber<T>
        where TNarrow : INumber<TNarrow>, IMinMaxValue<TNarrow> =>
        low >= T.CreateSaturating(TNarrow.MinValue) && high <= T.CreateSaturating(TNarrow.MaxValue);

    /// <summary>
    /// Beyond 2^53 many integers share a double, and whoever compares in double needs the cut at the end of such a run.
    /// This takes an end of the run that holds the roundest number, if the gap has one.
    /// </summary>
    private static T SharpNear<T>(T roundest, T low, T high, T from, T to)
        where T : unmanaged, INumber<T>
    {
        double rounded = double.CreateTruncating(roundest);
        T above = LastThatRoundsTo<T>(rounded);
        T below = LastThatRoundsTo<T>(Math.BitDecrement(rounded));
        bool isAboveInGap = above >= roundest && above < high;
        bool isBelowInGap = below >= low && below < roundest;
        if (isAboveInGap && above <= to)
            return above;
        if (isBelowInGap && (below >= from || !isAboveInGap))
            return below;
        return isAboveInGap ? above : roundest;
    }

    /// <summary>The number with the most trailing zero bits in a range that starts above zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TBits Roundest<TBits>(TBits first, TBits last)
        where TBits : IBinaryInteger<TBits>
    {
        int zeros = int.CreateTruncating(TBits.Log2((first - TBits.One) ^ last));
        return last >> zeros << zeros;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Bits<T>(T magnitude)
        where T : unmanaged, INumber<T> => Number.Bits(T.Abs(magnitude));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T FromBits<T>(ulong bits)
        where T : unmanaged =>
        typeof(T) == typeof(double) ? Unsafe.BitCast<ulong, T>(bits) : Unsafe.BitCast<uint, T>((uint)bits);
}
