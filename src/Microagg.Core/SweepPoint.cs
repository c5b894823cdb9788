namespace Microagg;

/// <summary>What a column, solved on its own, would be like at one k.</summary>
/// <param name="K">The least group size.</param>
/// <param name="Groups">The number of distinct released values.</param>
/// <param name="InformationLoss">SSE / SST, weighted if the plan has weights.</param>
public sealed record SweepPoint(int K, long Groups, double InformationLoss);
