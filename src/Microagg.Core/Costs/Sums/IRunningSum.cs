namespace Microagg.Costs.Sums;

/// <summary>The sum of one power of the values between two cuts.</summary>
internal interface IRunningSum
{
    double Between(int start, int end);
}
