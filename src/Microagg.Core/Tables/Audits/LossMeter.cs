using System.Numerics;
using System.Runtime.CompilerServices;
using Microagg.Numbers;
using Microagg.Runtime;

namespace Microagg.Tables.Audits;

/// <summary>
/// Compares raw values with what was written for them. Sums are taken about an anchor inside the column, and scaled,
/// so that neither a large offset nor a large magnitude spoils them.
/// </summary>
internal sealed class LossMeter<T>(T anchor, double scale, double unit)
    where T : unmanaged, INumber<T>
{
    private long _count;
    private double _before,
        _beforeSquares,
        _after,
        _afterSquares,
        _errors,
        _errorSquares;

    public double InformationLoss =>
        Scatter(_before, _beforeSquares) is > 0 and var scatter ? _errorSquares / scatter : 0;

    /// <summary>
    /// Takes values written in the column's own type, or as doubles, each of which stands for some rows.
    /// </summary>
    [MethodImpl(Compile.Kernel)]
    public void Add<TOut>(ReadOnlySpan<T> raw, ReadOnlySpan<TOut> written, long rows = 1)
        where TOut : unmanaged, INumber<TOut>
    {
        // Kept in locals for speed, but summed row by row, so that the result does not depend on the chunks.
        (long count, double before, double beforeSquares) = (_count, _before, _beforeSquares);
        (double after, double afterSquares, double errors, double errorSquares) = (
            _after,
            _afterSquares,
            _errors,
            _errorSquares
        );
        for (int i = 0; i < raw.Length; i++)
        {
            if (!T.IsFinite(raw[i]))
                continue;

            double x = Number.Offset(anchor, raw[i], scale),
                error = typeof(TOut) == typeof(T)
                    ? Number.Offset(raw[i], Unsafe.BitCast<TOut, T>(written[i]), scale)
                    : Number.Offset(double.CreateTruncating(anchor), double.CreateTruncating(written[i]) * unit, scale)
                        - x;
            double y = x + error;
            count += rows;
            (before, beforeSquares) = (before + rows * x, beforeSquares + rows * x * x);
            (after, afterSquares) = (after + rows * y, afterSquares + rows * y * y);
            (errors, errorSquares) = (errors + rows * Math.Abs(error), errorSquares + rows * error * error);
        }

        (_count, _before, _beforeSquares) = (count, before, beforeSquares);
        (_after, _afterSquares, _errors, _errorSquares) = (after, afterSquares, errors, errorSquares);
    }

    public ColumnReport Fill(ColumnReport report)
    {
        if (_count == 0)
            return report;

        double scatter = Scatter(_before, _beforeSquares),
            degrees = Math.Max(_count - 1, 1);
        return report with
        {
            InformationLoss = InformationLoss,
            IL1s = scatter > 0 ? _errors / Math.Sqrt(2 * scatter / degrees) : 0,
            MeanBefore = Mean(_before),
            MeanAfter = Mean(_after),
            VarianceBefore = Variance(scatter),
            VarianceAfter = Variance(Scatter(_after, _afterSquares)),
        };

        double Mean(double sum) => (double.CreateTruncating(anchor) * scale + sum / _count) / scale / unit;
        double Variance(double squares) => squares / degrees / scale / scale / unit / unit;
    }

    private double Scatter(double sum, double squares) => Math.Max(squares - sum * sum / _count, 0);
}
