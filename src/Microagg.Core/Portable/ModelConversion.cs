using System.Collections.Immutable;
using System.Numerics;
using Microagg.Models;
using Microagg.Numbers;

namespace Microagg.Portable;

/// <summary>Restates a model for a column of another type or unit, exactly or not at all.</summary>
internal static class ModelConversion
{
    public static MicroaggregationModel<T> For<T>(ColumnModel model, ColumnType target)
        where T : unmanaged, INumber<T>
    {
        ColumnType source = model.Type;
        if (
            (
                source.Kind is ColumnKind.Float
                || source.IsTemporal
                || target.Kind is ColumnKind.Float
                || target.IsTemporal
            )
            && source.Kind != target.Kind
        )
            throw Refusal("which is another kind of value");

        if (model.Floats is { } floats)
        {
            return KeepRoundingDown(
                Map(
                    floats,
                    cut =>
                        T.CreateTruncating(cut) is var near && double.CreateTruncating(near) > cut
                            ? Number.Previous(near)
                            : near,
                    value =>
                        double.CreateTruncating(T.CreateTruncating(value)) == value
                            ? T.CreateTruncating(value)
                            : throw Refusal("which cannot hold its replacements")
                )
            );
        }

        Int128 finer = Units.Power(Math.Max(target.Scale - source.Scale, 0)),
            coarser = Units.Power(Math.Max(source.Scale - target.Scale, 0));
        return KeepRoundingDown(
            Map(
                model.Exact!,
                cut => T.CreateTruncating(Units.FloorDivide(cut, coarser).Quotient * finer),
                value =>
                {
                    Int128 units = value / coarser * finer;
                    bool fits =
                        value % coarser == 0
                        && Int128.Abs(value) <= Int128.MaxValue / finer
                        && Units.Fits(units, target)
                        && Int128.CreateSaturating(T.CreateSaturating(units)) == units;
                    return fits ? T.CreateTruncating(units) : throw Refusal("which cannot hold its replacements");
                }
            )
        );

        MicroaggregationException Refusal(string why) =>
            MicroaggregationException.In(
                model.Column,
                $"The model is for {source}, and the column is {target}, {why}."
            );
    }

    public static MicroaggregationModel<TOut> Map<T, TOut>(
        MicroaggregationModel<T> model,
        Func<T, TOut> cut,
        Func<T, TOut> replacement
    )
        where T : unmanaged, INumber<T>
        where TOut : unmanaged, INumber<TOut>
    {
        ImmutableArray<TOut> replacements = [.. model.Replacements.Select(replacement)];
        return new(
            [.. model.Cuts.Select(cut)],
            new Clusters<TOut>(model.Sizes, replacements, model.TotalCost),
            model.Problem
        );
    }

    /// <summary>
    /// Rounding down needs each cut just below the next replacement, which in a finer type is a finer step.
    /// </summary>
    private static MicroaggregationModel<T> KeepRoundingDown<T>(MicroaggregationModel<T> model)
        where T : unmanaged, INumber<T> =>
        model.Problem.Replacement is not Replacement.RoundDown
            ? model
            : new(
                [.. model.Replacements.Skip(1).Select(Number.Previous)],
                new(model.Sizes, model.Replacements, model.TotalCost),
                model.Problem
            );
}
