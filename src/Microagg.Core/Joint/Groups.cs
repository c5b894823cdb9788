using System.Runtime.CompilerServices;
using Microagg.Rules;
using Microagg.Runtime;

namespace Microagg.Joint;

/// <summary>Groups of points with their centroids, kept up as points move. It changes the labels in place.</summary>
internal sealed class Groups
{
    /// <summary>Follows the last member of a group.</summary>
    public const int End = -1;

    private readonly Cloud _cloud;
    private readonly double[] _masses;
    private readonly int[] _groupOf;
    private readonly double[] _totalMasses;

    // Each group's members, as a doubly linked list.
    private readonly int[] _first;
    private readonly int[] _next;
    private readonly int[] _previous;

    [MethodImpl(Compile.Kernel)]
    public Groups(Cloud cloud, double[] masses, Roster roster, int[] groupOf)
    {
        int groups = groupOf.Max() + 1;
        _cloud = cloud;
        _masses = masses;
        _groupOf = groupOf;
        _totalMasses = new double[groups];
        _first = new int[groups];
        _next = new int[cloud.Count];
        _previous = new int[cloud.Count];
        Ledger = new Ledger(roster, groups);
        Centroids = new Cloud(groups, cloud.Dimensions);
        Array.Fill(_first, End);
        for (int point = 0; point < cloud.Count; point++)
            Join(point, groupOf[point]);
    }

    public Ledger Ledger { get; }

    /// <summary>That of a group without members has no meaning.</summary>
    public Cloud Centroids { get; }

    public int GroupOf(int point) => _groupOf[point];

    public int FirstIn(int group) => _first[group];

    public int After(int member) => _next[member];

    public double MassOf(int point) => _masses[point];

    public double TotalMassOf(int group) => _totalMasses[group];

    /// <summary>The squared distance from a point to a group's centroid.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Distance(int point, int group) => Cloud.SquaredDistance(_cloud[point], Centroids[group]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double CostOfJoining(int point, int group) =>
        _masses[point] * Distance(point, group) * _totalMasses[group] / (_totalMasses[group] + _masses[point]);

    /// <summary>For a point that is not alone in its group.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double GainOfLeaving(int point)
    {
        int home = _groupOf[point];
        return _masses[point] * Distance(point, home) * _totalMasses[home] / (_totalMasses[home] - _masses[point]);
    }

    public void Move(int point, int group)
    {
        Leave(point);
        Join(point, group);
    }

    private void Leave(int point)
    {
        int home = _groupOf[point];
        int previous = _previous[point];
        int next = _next[point];
        if (previous == End)
            _first[home] = next;
        else
            _next[previous] = next;
        if (next != End)
            _previous[next] = previous;

        Ledger.Remove(home, point);
        bool isEmpty = _first[home] == End;
        _totalMasses[home] = isEmpty ? 0 : _totalMasses[home] - _masses[point];
        Shift(home, point, isEmpty ? 0 : -_masses[point] / _totalMasses[home]);
    }

    private void Join(int point, int group)
    {
        int next = _first[group];
        if (next != End)
            _previous[next] = point;
        _previous[point] = End;
        _next[point] = next;
        _first[group] = point;
        _groupOf[point] = group;

        Ledger.Add(group, point);
        _totalMasses[group] += _masses[point];
        Shift(group, point, _masses[point] / _totalMasses[group]);
    }

    private void Shift(int group, int point, double share)
    {
        Span<double> centroid = Centroids[group];
        Span<double> coordinates = _cloud[point];
        for (int axis = 0; axis < centroid.Length; axis++)
            centroid[axis] += share * (coordinates[axis] - centroid[axis]);
    }
}
