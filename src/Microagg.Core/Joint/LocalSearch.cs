using System.Runtime.CompilerServices;
using Microagg.Runtime;

namespace Microagg.Joint;

/// <summary>
/// Lowers the squared error by moving and swapping points between neighbouring groups, and by dissolving a group into
/// its neighbours. Every group keeps to the rule.
/// </summary>
internal sealed class LocalSearch(Cloud cloud, Neighbours neighbours, Groups groups)
{
    private const int MostSweeps = 8;
    private const int MostSwapPartners = 32;

    // A gain below this is rounding, and taking it could go round in circles.
    private const double Noise = 1e-12;

    // For each group, the sweep in which it last changed.
    private readonly int[] _changedIn = new int[groups.Centroids.Count];
    private int _sweep;

    [MethodImpl(Compile.Kernel)]
    public void Run(CancellationToken cancellation)
    {
        for (_sweep = 1; _sweep <= MostSweeps && _changedIn.Contains(_sweep - 1); _sweep++)
        {
            for (int point = 0; point < cloud.Count; point++)
            {
                cancellation.ThrowIfCancellationRequested();
                MoveOrSwap(point);
                int group = groups.GroupOf(point);
                if (groups.FirstIn(group) == point && IsFresh(group))
                    TryDissolve(group);
            }
        }
    }

    private bool IsFresh(int group) => _changedIn[group] >= _sweep - 1;

    [MethodImpl(Compile.Kernel)]
    private void MoveOrSwap(int point)
    {
        int home = groups.GroupOf(point);
        Span<int> seen = stackalloc int[neighbours.Each];
        int tried = 0;
        var best = new Step(Change: -Noise, Group: -1, Partner: -1);
        foreach (int neighbour in neighbours[point])
        {
            int group = groups.GroupOf(neighbour);
            if (group == home || !(IsFresh(home) || IsFresh(group)) || seen[..tried].Contains(group))
                continue;

            seen[tried++] = group;
            if (groups.Ledger.CanSpare(home, point))
            {
                double move = groups.CostOfJoining(point, group) - groups.GainOfLeaving(point);
                if (move < best.Change)
                    best = new Step(move, group, Partner: -1);
            }

            best = BestSwap(point, neighbour, best);
        }

        if (best.Group >= 0)
            Move(point, best.Group);
        if (best.Partner >= 0)
            Move(best.Partner, home);
    }

    /// <summary>Starts at the neighbour, so that in a large group different points try different partners.</summary>
    [MethodImpl(Compile.Kernel)]
    private Step BestSwap(int point, int neighbour, Step best)
    {
        int home = groups.GroupOf(point);
        int away = groups.GroupOf(neighbour);
        double mass = groups.MassOf(point);
        double pointAtHome = mass * groups.Distance(point, home);
        double pointAway = mass * groups.Distance(point, away);
        int partner = neighbour;
        for (int left = Math.Min(groups.Ledger.RowsIn(away), MostSwapPartners); left > 0; left--)
        {
            double partnerMass = groups.MassOf(partner);
            double gained = partnerMass - mass;
            double pair = mass * partnerMass * Cloud.SquaredDistance(cloud[point], cloud[partner]);

            // Each group's change about its old centroid, less what it saves as the centroid follows.
            double atHome = partnerMass * groups.Distance(partner, home) - pointAtHome;
            double atAway = pointAway - partnerMass * groups.Distance(partner, away);
            double savedAtHome = (pair + gained * atHome) / (groups.TotalMassOf(home) + gained);
            double savedAway = (pair - gained * atAway) / (groups.TotalMassOf(away) - gained);
            double swap = atHome + atAway - (savedAtHome + savedAway);
            if (swap < best.Change && KeepsRule(point, partner))
                best = new Step(swap, away, partner);
            partner = groups.After(partner) == Groups.End ? groups.FirstIn(away) : groups.After(partner);
        }

        return best;
    }

    private bool KeepsRule(int point, int partner) =>
        groups.Ledger.CanTrade(groups.GroupOf(point), point, partner)
        && groups.Ledger.CanTrade(groups.GroupOf(partner), partner, point);

    /// <summary>Sends each member to its best neighbouring group, if that costs less than the group itself.</summary>
    [MethodImpl(Compile.Kernel)]
    private void TryDissolve(int group)
    {
        double change = 0;
        for (int point = groups.FirstIn(group); point != Groups.End; point = groups.After(point))
        {
            (int other, double cost) = BestOtherGroup(point, group);
            if (other < 0)
                return;
            change += cost - groups.MassOf(point) * groups.Distance(point, group);
        }

        // Members that join the same group affect each other, so the gain is confirmed as they move.
        if (!(change < -Noise))
            return;

        List<int> members = [];
        change = 0;
        for (int point = groups.FirstIn(group); point != Groups.End; point = groups.After(point))
        {
            members.Add(point);
            change -= groups.MassOf(point) * groups.Distance(point, group);
        }

        foreach (int point in members)
        {
            (int other, double cost) = BestOtherGroup(point, group);
            change += cost;
            Move(point, other);
        }

        if (!(change < -Noise))
            members.ForEach(point => Move(point, group));
    }

    [MethodImpl(Compile.Kernel)]
    private (int Group, double Cost) BestOtherGroup(int point, int home)
    {
        (int Group, double Cost) best = (-1, double.PositiveInfinity);
        foreach (int neighbour in neighbours[point])
        {
            int group = groups.GroupOf(neighbour);
            if (group == home)
                continue;

            double cost = groups.CostOfJoining(point, group);
            if (cost < best.Cost)
                best = (group, cost);
        }

        return best;
    }

    private void Move(int point, int group)
    {
        _changedIn[groups.GroupOf(point)] = _sweep;
        _changedIn[group] = _sweep;
        groups.Move(point, group);
    }

    /// <summary>A point's move to another group, and the partner, if any, that takes its place.</summary>
    private readonly record struct Step(double Change, int Group, int Partner);
}
