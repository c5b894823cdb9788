using System.Runtime.CompilerServices;
using Microagg.Runtime;
using Microagg.Sorting;

namespace Microagg.Joint;

/// <summary>
/// The members of a group that might do better in another. A swap of equal masses gains at most the sum of its two
/// points' hopes.
/// </summary>
internal sealed class Leavers(Groups groups)
{
    private int[] _points = [];
    private double[] _hopes = [];
    private int _count;

    public Span<int> Points => _points.AsSpan(0, _count);

    public Span<double> Hopes => _hopes.AsSpan(0, _count);

    /// <summary>How many at the front have left.</summary>
    public int Gone { get; private set; }

    /// <summary>Lists all of a group's members, and returns their greatest hope.</summary>
    [MethodImpl(Compile.Kernel)]
    public double Score(int home, int away)
    {
        Reset(groups.Ledger.RowsIn(home));
        Span<int> points = Points;
        Span<double> hopes = Hopes;
        double following = groups.LightnessOf(home) + groups.LightnessOf(away);
        double apart = Cloud.SquaredDistance(groups.Centroids[home], groups.Centroids[away]);
        double best = double.NegativeInfinity;
        int point = groups.FirstIn(home);
        for (int i = 0; i < points.Length; i++)
        {
            double mass = groups.MassOf(point);
            double atHome = groups.Distance(point, home);
            double atAway = groups.Distance(point, away);

            // Twice the squared distance to the centroids' midpoint bounds this point's share of that to its partner.
            double share = atHome + atAway - apart / 2;
            double hope = mass * (atHome - atAway + mass * following * share) - Groups.Noise;
            points[i] = point;
            hopes[i] = hope;
            best = double.MaxNative(best, hope);
            point = groups.After(point);
        }

        return best;
    }

    /// <summary>Keeps those whose hope is above a bound, the greatest first.</summary>
    [MethodImpl(Compile.Kernel)]
    public void Rank(double above)
    {
        Span<int> points = Points;
        Span<double> hopes = Hopes;
        int kept = 0;
        for (int i = 0; i < points.Length; i++)
        {
            double hope = hopes[i];
            points[kept] = points[i];
            hopes[kept] = hope;
            kept += hope > above ? 1 : 0;
        }

        _count = kept;
        if (kept <= 1)
            return;

        PairSort.Sort(Hopes, Points);
        Hopes.Reverse();
        Points.Reverse();
    }

    /// <summary>Takes one out of those that are left, and gives its place to the first of them.</summary>
    public void MarkGone(int place)
    {
        _points[place] = _points[Gone];
        _hopes[place] = _hopes[Gone];
        Gone++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reset(int count)
    {
        _count = count;
        Gone = 0;
        if (count <= _points.Length)
            return;

        _points = new int[2 * count];
        _hopes = new double[2 * count];
    }
}
