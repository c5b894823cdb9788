using System.Globalization;
using System.Runtime.CompilerServices;
using Microagg.Runtime;

namespace Microagg.Tables.Data;

/// <summary>Reads a column of sampling weights, and stops at the first that is none.</summary>
/// <param name="name">The column's name.</param>
/// <param name="unit">How many of its stored units make one.</param>
/// <param name="expectedRows">How many rows to make room for.</param>
internal sealed class WeightReader(string name, double unit, int expectedRows)
{
    // Leaves room to multiply by any count of rows.
    private const double GreatestTotal = 1e290;

    private readonly RowList<double> _weights = new(expectedRows);
    private double _total;

    public ReadOnlyMemory<double> Weights => _weights.Items;

    [MethodImpl(Compile.Kernel)]
    public void Add(Chunk chunk)
    {
        int rowsBefore = _weights.Count;
        Span<double> weights = _weights.Extend(chunk.Rows);
        chunk.ToDoubles(weights);
        double total = _total;
        for (int row = 0; row < weights.Length; row++)
        {
            weights[row] /= unit;
            total += weights[row];
            if (!(weights[row] >= 0 && total <= GreatestTotal))
                throw Refuse(rowsBefore + row + 1L, weights[row]);
        }

        _total = total;
    }

    private MicroaggregationException Refuse(long row, double weight)
    {
        string spelled = double.IsNaN(weight) ? "missing" : weight.ToString(CultureInfo.InvariantCulture);
        string need = double.IsFinite(weight) && weight >= 0
            ? "Scale the weights down, so that they add up to at most 1e290."
            : "A weight must be a finite number that is not negative.";
        return MicroaggregationException.In(name, $"The weight in row {row} of the data is {spelled}. {need}");
    }
}
