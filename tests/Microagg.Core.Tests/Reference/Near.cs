namespace Microagg.Core.Tests.Reference;

internal static class Near
{
    public static void Equal(double expected, double actual, double relative = 1e-9) =>
        Assert.True(
            Math.Abs(expected - actual) <= relative * Math.Abs(expected),
            $"Expected {expected:R}, but got {actual:R}."
        );
}
