using Microsoft.ML;
using Microsoft.ML.Data;

namespace Microagg.ML.Transforms;

/// <summary>What an output's keys stand for: these texts, or else the numbers from 0.</summary>
internal sealed record KeyValues(int Count, string[]? Texts)
{
    public const string Annotation = "KeyValues";

    public KeyDataViewType KeyType => new(typeof(uint), Count);

    public void AddTo(DataViewSchema.Annotations.Builder annotations)
    {
        if (Texts is null)
            Add(annotations, NumberDataViewType.Int32, Enumerable.Range(0, Count));
        else
            Add(annotations, TextDataViewType.Instance, Texts.Select(text => text.AsMemory()));
    }

    private void Add<T>(DataViewSchema.Annotations.Builder builder, PrimitiveDataViewType type, IEnumerable<T> items)
    {
        var all = new VBuffer<T>(Count, [.. items]);
        builder.Add(Annotation, new VectorDataViewType(type, Count), (ref VBuffer<T> copy) => all.CopyTo(ref copy));
    }
}
