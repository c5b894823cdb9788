using System.Numerics;
using System.Runtime.CompilerServices;

namespace Microagg.Models;

/// <summary>What <see cref="CutPlacement"/> does for one gap between doubles, for a vector of them.</summary>
internal static class RoundestDoubles
{
    /// <summary>The roundest number in the middle half of each gap, unless one touches zero or is tiny.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryBetween(Vector<double> lows, Vector<double> highs, out Vector<double> cuts)
    {
        Vector<double> near = Vector.MinNative(Vector.Abs(lows), Vector.Abs(highs));
        Vector<double> far = Vector.MaxNative(Vector.Abs(lows), Vector.Abs(highs));
        Vector<double> quarter = (far - near) * 0.25;
        Vector<double> from = near + quarter;
        Vector<double> to = far - quarter;

        // A true comparison is -1, which moves a bound that was rounded outwards one step in.
        Vector<long> first = Vector.AsVectorInt64(from) - Vector.LessThan(from - near, quarter);
        Vector<long> last = Vector.AsVectorInt64(to) + Vector.LessThan(far - to, quarter);
        Vector<long> roundest = Vector.AndNot(last, Smear((first - Vector<long>.One) ^ last) >>> 1);
        cuts = Vector.AsVectorDouble(roundest) | (lows & Vector.Create(-0.0));

        Vector<long> avoidsZero = Vector.GreaterThan(lows, default) | Vector.LessThan(highs, default);
        Vector<long> hasRoom = Vector.GreaterThan(last, first) & Vector.GreaterThan(quarter, default);
        return Vector.AllWhereAllBitsSet(avoidsZero & hasRoom);
    }

    /// <summary>Sets every bit below the highest one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<long> Smear(Vector<long> bits)
    {
        bits |= bits >>> 1;
        bits |= bits >>> 2;
        bits |= bits >>> 4;
        bits |= bits >>> 8;
        bits |= bits >>> 16;
        return bits | bits >>> 32;
    }
}
