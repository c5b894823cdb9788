using System.Numerics;

namespace Microagg.Costs;

/// <summary>What a cost needs to know of the points on one side of an anchor.</summary>
/// <param name="Term">Their own part of the cost.</param>
/// <param name="Factor">Their factor in the joint term.</param>
/// <param name="Mass">Their weight or its inverse, if the joint term needs it.</param>
internal readonly record struct Side(double Term, double Factor = 0, double Mass = 0);

/// <summary>What the joint term takes from a <see cref="Side"/>, for one cluster in each lane.</summary>
internal readonly record struct Sides(Vector<double> Factor, Vector<double> Mass);
