using Microagg.ML.Cells;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace Microagg.ML.Onnx.Export;

/// <summary>Columns as an ONNX model can have them.</summary>
internal static class OnnxSchema
{
    public static bool IsTime(DataViewType type) => CellType.Of(type) is { IsTime: true };

    public static bool CanHold(DataViewType type) =>
        CellType.Of(type) is not null
        || CellType.ItemOf(type) is TextDataViewType or BooleanDataViewType or KeyDataViewType;

    /// <summary>The visible columns that it can hold, with times as their ticks.</summary>
    public static DataViewSchema Of(DataViewSchema schema)
    {
        var held = new DataViewSchema.Builder();
        foreach (DataViewSchema.Column column in schema.Where(column => !column.IsHidden && CanHold(column.Type)))
        {
            DataViewType type = column.Type;
            type = IsTime(type) ? CellType.Reshape(type, NumberDataViewType.Int64) : type;
            held.AddColumn(column.Name, type, column.Annotations);
        }

        return held.ToSchema();
    }
}
