namespace Microagg;

/// <summary>
/// The rows in one range of a column. Bounds are round numbers, and a bin holds none or at least k rows.
/// </summary>
/// <param name="Below">
/// The bound that the values stay under; null for the last bin. The bin before gives the lower one.
/// </param>
/// <param name="Before">The rows whose raw value lies here.</param>
/// <param name="After">The rows whose released value lies here.</param>
public sealed record HistogramBin(double? Below, long Before, long After);
