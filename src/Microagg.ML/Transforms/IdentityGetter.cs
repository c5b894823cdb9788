using Microagg.Rules;
using Microagg.Tables.Data;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace Microagg.ML.Transforms;

/// <summary>Numbers the persons or sensitive values of a cursor's rows. Key 0, NaN and empty text are nobody.</summary>
internal static class IdentityGetter
{
    public static Func<int> For(DataViewRow row, DataViewSchema.Column column) =>
        column.Type switch
        {
            TextDataViewType => OfText(row.GetGetter<ReadOnlyMemory<char>>(column)),
            BooleanDataViewType => Of<bool>(row, column),
            DateTimeDataViewType => Of<DateTime>(row, column),
            DateTimeOffsetDataViewType => Of<DateTimeOffset>(row, column),
            TimeSpanDataViewType => Of<TimeSpan>(row, column),
            RowIdDataViewType => Of<DataViewRowId>(row, column),
            _ => OfNumbers(row, column),
        };

    private static Func<int> OfNumbers(DataViewRow row, DataViewSchema.Column column) =>
        Type.GetTypeCode(column.Type.RawType) switch
        {
            TypeCode.Single => Of<float>(row, column, float.NaN),
            TypeCode.Double => Of<double>(row, column, double.NaN),
            TypeCode.SByte => Of<sbyte>(row, column),
            TypeCode.Byte => Of<byte>(row, column),
            TypeCode.Int16 => Of<short>(row, column),
            TypeCode.UInt16 => Of<ushort>(row, column),
            TypeCode.Int32 => Of<int>(row, column),
            TypeCode.UInt32 => Of<uint>(row, column),
            TypeCode.Int64 => Of<long>(row, column),
            TypeCode.UInt64 => Of<ulong>(row, column),
            _ => throw new ArgumentOutOfRangeException(
                column.Name,
                $"Column '{column.Name}' holds {column.Type}, and only single values can be counted."
            ),
        };

    private static Func<int> Of<T>(DataViewRow row, DataViewSchema.Column column, T? missing = null)
        where T : struct
    {
        ValueGetter<T> get = row.GetGetter<T>(column);
        Dictionary<T, int> identities = [];
        if ((column.Type is KeyDataViewType ? default(T) : missing) is { } nobody)
            identities[nobody] = Identities.Nobody;

        return () =>
        {
            T value = default;
            get(ref value);
            identities.TryAdd(value, identities.Count + 1);
            return identities[value];
        };
    }

    private static Func<int> OfText(ValueGetter<ReadOnlyMemory<char>> get)
    {
        var codes = new TextCodes();
        var texts = new IdentityTexts(meansMissing: _ => false);
        List<int> identityOfCode = [];
        return () =>
        {
            ReadOnlyMemory<char> text = default;
            get(ref text);
            int code = codes.CodeOf(text.Span);
            if (code == identityOfCode.Count)
                identityOfCode.Add(texts.IdentityOf(codes.TextOf(code)));
            return identityOfCode[code];
        };
    }
}
