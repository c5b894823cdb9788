using System.Globalization;
using Microagg.Numbers;

namespace Microagg.Portable;

/// <summary>How one dialect spells names, and the values of one type.</summary>
internal sealed class SqlSpelling(SqlDialect dialect, ColumnType type)
{
    /// <summary>The narrowest of the dialect's types that holds this one; null if there is none.</summary>
    public string? TypeName { get; } =
        (dialect, type.Kind) switch
        {
            (SqlDialect.ClickHouse, ColumnKind.Integer) => $"Int{type.Precision}",
            (SqlDialect.ClickHouse, ColumnKind.Unsigned) => $"UInt{type.Precision}",
            (SqlDialect.ClickHouse, ColumnKind.Float) => $"Float{type.Precision}",
            (SqlDialect.ClickHouse, ColumnKind.Decimal) => type.Precision <= 9 ? "Decimal32"
            : type.Precision <= 18 ? "Decimal64"
            : "Decimal128",
            (SqlDialect.ClickHouse, ColumnKind.Date) => "Date",
            (SqlDialect.ClickHouse, ColumnKind.Time) => null,
            (SqlDialect.ClickHouse, _) => type.Scale == 0 ? "DateTime" : "DateTime64",
            (SqlDialect.DuckDB, ColumnKind.Integer) => IntegerName(type.Precision),
            (SqlDialect.DuckDB, ColumnKind.Unsigned) => "U" + IntegerName(type.Precision),
            (SqlDialect.DuckDB, ColumnKind.Timestamp) => type.Scale switch
            {
                0 => "TIMESTAMP_S",
                <= 3 => "TIMESTAMP_MS",
                <= 6 => "TIMESTAMP",
                _ => "TIMESTAMP_NS",
            },
            (_, ColumnKind.Integer) => IntegerName(Math.Max(type.Precision, 16)),
            (_, ColumnKind.Unsigned) => type.Precision < 64 ? IntegerName(2 * type.Precision) : "DECIMAL(20,0)",
            (_, ColumnKind.Float) => type.Precision == 32 ? "REAL" : "DOUBLE PRECISION",
            (_, ColumnKind.Decimal) => $"DECIMAL({Math.Max(type.Precision, type.Scale)},{type.Scale})",
            (_, ColumnKind.Date) => "DATE",
            (SqlDialect.DuckDB or SqlDialect.Postgres, _) when type.Scale > 6 => null,
            (SqlDialect.DuckDB, _) => type.Kind is ColumnKind.Time ? "TIME" : "TIMESTAMPTZ",
            (_, ColumnKind.Time) => $"TIME({type.Scale})",
            (_, ColumnKind.Timestamp) => $"TIMESTAMP({type.Scale})",
            _ => $"TIMESTAMP({type.Scale}) WITH TIME ZONE",
        };

    public string Name(string name)
    {
        // A query is also shown in terminals, and quoting does not tame these.
        if (name.Length == 0 || name.Any(char.IsControl))
            throw new MicroaggregationException(
                $"The name '{name}' is empty or holds a control character, so it cannot go into SQL."
            );
        return dialect is SqlDialect.ClickHouse
            ? $"`{name.Replace(@"\", @"\\").Replace("`", @"\`")}`"
            : $"\"{name.Replace("\"", "\"\"")}\"";
    }

    /// <summary>A float's value is given as the double that equals it, so that no engine rounds twice.</summary>
    public string Literal(double value)
    {
        string text = value.ToString("R", CultureInfo.InvariantCulture);

        // ClickHouse reads a bare number exactly, and a quoted one only roughly.
        return dialect is SqlDialect.ClickHouse
            ? $"to{TypeName}({text}{(text.Contains('E') ? "" : "E0")})"
            : $"CAST('{text}' AS {TypeName})";
    }

    public string Literal(Int128 units)
    {
        string text = Units.Spell(units, type);
        return (dialect, type.Kind) switch
        {
            (SqlDialect.ClickHouse, ColumnKind.Integer or ColumnKind.Unsigned) => $"to{TypeName}({text})",
            (SqlDialect.ClickHouse, ColumnKind.Date) => $"toDate('{text}')",
            (SqlDialect.ClickHouse, ColumnKind.Decimal) => $"to{TypeName}('{text}', {type.Scale})",
            (SqlDialect.ClickHouse, _) =>
                $"to{TypeName}('{text}'{(type.Scale > 0 ? $", {type.Scale}" : "")}{(type.Kind is ColumnKind.TimestampUtc ? ", 'UTC'" : "")})",
            (_, ColumnKind.TimestampUtc) => $"CAST('{text}+00:00' AS {TypeName})",
            _ => $"CAST('{text}' AS {TypeName})",
        };
    }

    /// <summary>Engines disagree on whether NaN equals itself, and most rank it above every number.</summary>
    public string IsMissing(string column) =>
        $"{column} IS NULL"
        + (
            type.Kind is not ColumnKind.Float
                ? ""
                : dialect switch
                {
                    SqlDialect.DuckDB => $" OR isnan({column})",
                    SqlDialect.ClickHouse => $" OR isNaN({column})",
                    SqlDialect.Postgres => $" OR {column} = 'NaN'",
                    _ => $" OR {column} <> {column} OR LOWER(CAST({column} AS VARCHAR(40))) IN ('nan', '-nan')",
                }
        );

    private static string IntegerName(int bits) =>
        bits switch
        {
            8 => "TINYINT",
            16 => "SMALLINT",
            32 => "INTEGER",
            _ => "BIGINT",
        };
}
