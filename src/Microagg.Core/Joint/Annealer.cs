using System.Runtime.CompilerServices;
using Microagg.Numbers;
using Microagg.Runtime;

namespace Microagg.Joint;

/// <summary>
/// Leaves a local optimum by also taking steps that cost something, the fewer the colder it is. A step is a swap or a
/// move between near groups, or now and then dissolving a group or creating one. Every group keeps to the rule.
/// </summary>
internal sealed class Annealer
{
    private const double Hottest = 0.24;
    private const double Coldest = 0.03;
    private const double WarmShare = 0.95;

    // A group is tried for dissolving once in so many sweeps, and as often a new one.
    private const int SweepsPerRegrouping = 16;

    // Which of a step's random bits decide what. The lowest go to the allowance, and the upper half to the neighbour.
    private const ulong OwnMateBit = 1 << 28;
    private const ulong OtherMateBit = 1 << 29;
    private const ulong MoveBit = 1 << 30;

    private readonly Terrain _terrain;
    private readonly Groups _groups;
    private readonly Regrouping _regrouping;
    private readonly Stack<int> _empty;
    private readonly Dice _dice;
    private readonly int _k;

    public Annealer(Crowd region, Labels labels, Terrain terrain, Dice dice)
    {
        // One more than there can be, so that one is always empty.
        int capacity = region.Count / region.K + 1;
        _terrain = terrain;
        _groups = new Groups(region, labels, capacity);
        _regrouping = new Regrouping(_groups, region.K);
        _empty = new Stack<int>(Enumerable.Range(labels.Groups, capacity - labels.Groups));
        _dice = dice;
        _k = region.K;
    }

    /// <summary>Takes so many sweeps from hot to cold, and returns the groups.</summary>
    public Labels Cool(long sweeps, Watch watch)
    {
        for (long sweep = 0; sweep < sweeps; sweep++)
        {
            double temperature = TemperatureAt((double)sweep / sweeps);
            int firstVisit = (int)(sweep % Attention.Sweeps);
            TryExchanges(firstVisit, temperature);
            TryRegroupings(temperature);
            if (firstVisit == Attention.Sweeps - 1)
                watch.Advance((long)Attention.Sweeps * _terrain.Radii.Length);
        }

        return _groups.ToLabels();
    }

    /// <summary>It falls ever more slowly, and the last sweeps take only steps that gain.</summary>
    private static double TemperatureAt(double done)
    {
        double left = 1 - done / WarmShare;
        return left <= 0 ? 0 : Coldest + (Hottest - Coldest) * left * left;
    }

    [MethodImpl(Compile.Kernel)]
    private void TryExchanges(int firstVisit, double temperature)
    {
        Groups groups = _groups;
        Neighbours neighbours = _terrain.Neighbours;
        int[] visits = _terrain.Visits;
        double[] radii = _terrain.Radii;
        for (int visit = firstVisit; visit < visits.Length; visit += Attention.Sweeps)
        {
            ulong bits = _dice.NextBits();
            int point = visits[visit];
            int partner = neighbours[point][(int)((bits >> 32) * (ulong)neighbours.Each >> 32)];
            int home = groups.GroupOf(point);
            int away = groups.GroupOf(partner);
            if (home == away)
                continue;

            // An outlier's group holds points that are on nobody's list, so either side may send another member.
            point = groups.SelfOrMate(point, takesMate: (bits & OwnMateBit) != 0);
            partner = groups.SelfOrMate(partner, takesMate: (bits & OtherMateBit) != 0);
            double allowed = Allowance.Of(temperature * radii[point] * radii[partner], bits);
            bool triesMove = (groups.Ledger.RowsIn(home) > _k) & ((bits & MoveBit) != 0);
            if (triesMove)
            {
                if (groups.CostOfMove(point, away) < allowed && groups.CanSpare(point))
                    groups.Move(point, away);
            }
            else if (groups.CostOfSwap(point, partner) < allowed && groups.CanSwap(point, partner))
            {
                groups.Swap(point, partner);
            }
        }
    }

    [MethodImpl(Compile.Kernel)]
    private void TryRegroupings(double temperature)
    {
        int[] visits = _terrain.Visits;
        int period = (int)Math.Min((long)_terrain.GroupSize * SweepsPerRegrouping * Attention.Sweeps, int.MaxValue);
        for (long visit = _dice.Below(period); visit < visits.Length; visit += period)
        {
            TryDissolve(visits[_dice.Below(visits.Length)], temperature);
            TryCreate(visits[_dice.Below(visits.Length)], temperature);
        }
    }

    [MethodImpl(Compile.Kernel)]
    private void TryDissolve(int point, double temperature)
    {
        // A group far above the usual size would be drawn often, and be slow to try.
        int home = _groups.GroupOf(point);
        if (_groups.Ledger.RowsIn(home) / 2 > _terrain.GroupSize)
            return;

        Span<int> others = stackalloc int[_terrain.Neighbours.Each];
        int count = 0;
        foreach (int neighbour in _terrain.Neighbours[point])
        {
            int group = _groups.GroupOf(neighbour);
            others[count] = group;
            count += group != home && !others[..count].Contains(group) ? 1 : 0;
        }

        if (_regrouping.TryDissolve(home, others[..count], AllowanceAt(point, temperature)))
            _empty.Push(home);
    }

    private void TryCreate(int point, double temperature)
    {
        if (_regrouping.TryCreate(_empty.Peek(), point, _terrain.Neighbours[point], AllowanceAt(point, temperature)))
            _empty.Pop();
    }

    private double AllowanceAt(int point, double temperature)
    {
        double radius = _terrain.Radii[point];
        return Allowance.Of(temperature * radius * radius, _dice.NextBits());
    }
}
