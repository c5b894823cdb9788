using Google.Protobuf;
using Microagg;
using Microagg.ML.Onnx.Chains;
using Microagg.ML.Onnx.Export;

namespace Microsoft.ML;

/// <summary>Adds export of microaggregating pipelines to <see cref="MLContext.Model"/>.</summary>
public static class MicroaggregationOnnxCatalog
{
    /// <summary>
    /// Writes a fitted pipeline as an ONNX model that microaggregates exactly as it does. Inputs and outputs are named
    /// as by <c>ConvertToOnnx</c>, and dates and durations are Int64 ticks.
    /// </summary>
    /// <param name="catalog">The model catalog.</param>
    /// <param name="model">The pipeline, as fitted or as loaded from a zip.</param>
    /// <param name="data">
    /// Data as the pipeline takes it. Only its schema is read, and no step that made it is exported.
    /// </param>
    /// <param name="stream">Receives the model, and nothing if the export fails.</param>
    /// <param name="outputColumns">The columns to output; all if none is named.</param>
    /// <exception cref="ArgumentException">An output is missing, or the data does not fit the pipeline.</exception>
    /// <exception cref="MicroaggregationException">A step cannot be exported. The message names it.</exception>
    public static void ExportToOnnx(
        this ModelOperationsCatalog catalog,
        ITransformer model,
        IDataView data,
        Stream stream,
        params string[] outputColumns
    )
    {
        ArgumentNullException.ThrowIfNull(catalog);
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(data);
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(outputColumns);

        Pipeline pipeline = Pipeline.Of(model, data.Schema);
        new Exporter(catalog).Export(pipeline, outputColumns).WriteTo(stream);
    }
}
