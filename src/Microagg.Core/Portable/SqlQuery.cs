using System.Security.Cryptography;
using System.Text;

namespace Microagg.Portable;

/// <summary>
/// Writes the SQL that applies a model: a balanced CASE, or for a large model a lookup table and its join.
/// </summary>
internal sealed class SqlQuery
{
    private const int MostCases = 2000;
    private const int ClickHouseQueryBytes = 256 << 10;
    private const int RowsPerInsert = 1000;

    private readonly ColumnModel _model;
    private readonly SqlDialect _dialect;
    private readonly SqlSpelling _spelling;
    private readonly string[] _cuts,
        _replacements;
    private readonly StringBuilder _sql = new();

    public SqlQuery(ColumnModel model, SqlDialect dialect)
    {
        (_model, _dialect, _spelling) = (model, dialect, new SqlSpelling(dialect, model.Type));
        if (!Enum.IsDefined(dialect) || _spelling.TypeName is null)
            throw MicroaggregationException.In(
                model.Column,
                $"{dialect} has no type that holds a {model.Type} exactly."
            );
        _cuts = [.. model.Floats?.Cuts.Select(_spelling.Literal) ?? model.Exact!.Cuts.Select(_spelling.Literal)];
        _replacements =
        [
            .. model.Floats?.Replacements.Select(_spelling.Literal)
                ?? model.Exact!.Replacements.Select(_spelling.Literal),
        ];
    }

    public string Write(string table, string[] keep)
    {
        // Some engines ignore letter case even within quotes.
        if (keep.Contains(_model.Column, StringComparer.OrdinalIgnoreCase))
            throw MicroaggregationException.In(
                _model.Column,
                "It cannot also be kept, since that would release its raw values."
            );

        // A qualified name can only be a column; a bare one could be the table's whole row. ClickHouse has no such
        // rows.
        (string alias, string prefix) = _dialect is SqlDialect.ClickHouse ? ("", "") : (" AS t", "t.");
        string name = _spelling.Name(_model.Column),
            x = prefix + name,
            from = string.Join('.', table.Split('.').Select(_spelling.Name)) + alias;
        string? lookup = _replacements.Length > MostCases ? WriteLookupTable() : null;

        Add(
            $"SELECT\n{string.Concat(keep.Select(column => $"  {prefix}{_spelling.Name(column)},\n"))}  CASE WHEN "
                + $"{_spelling.IsMissing(x)} THEN {x}\n"
        );
        if (lookup is null)
        {
            Add("  ELSE ");
            WriteCases(x, 0, _cuts.Length);
        }
        else
        {
            Add(
                $"  WHEN {x} <= {_cuts[0]} THEN {_replacements[0]}\n  WHEN {x} > {_cuts[^1]} THEN "
                    + $"{_replacements[^1]}\n  ELSE m.replacement"
            );
        }

        Add($"\n  END AS {name}\nFROM {from}{(lookup is null ? "" : Join(lookup, x))};\n");
        string sql = _sql.ToString();
        return _dialect is SqlDialect.ClickHouse && Encoding.UTF8.GetByteCount(sql) > ClickHouseQueryBytes
            ? throw TooLargeForClickHouse()
            : sql;
    }

    private void Add(string text) => _sql.Append(text);

    private void WriteCases(string x, int first, int last)
    {
        if (first == last)
        {
            Add(_replacements[first]);
            return;
        }

        int middle = (first + last) / 2;
        Add($"CASE WHEN {x} <= {_cuts[middle]} THEN ");
        WriteCases(x, first, middle);
        Add("\n  ELSE ");
        WriteCases(x, middle + 1, last);
        Add(" END");
    }

    /// <summary>
    /// Holds every cluster but the two unbounded ones. Its name follows its content, so that models never mix.
    /// </summary>
    private string WriteLookupTable()
    {
        if (_dialect is SqlDialect.ClickHouse)
            throw TooLargeForClickHouse();

        string content = Convert.ToHexStringLower(
            SHA256.HashData(Encoding.UTF8.GetBytes(string.Concat(_cuts.Concat(_replacements))))
        );
        string lookup = $"microagg_{content[..12]}",
            type = _spelling.TypeName!;
        Add(
            _dialect is SqlDialect.Ansi
                ? "CREATE LOCAL TEMPORARY TABLE"
                : $"DROP TABLE IF EXISTS {lookup};\nCREATE TEMPORARY TABLE"
        );
        Add(
            $" {lookup} (above {type}, up_to {type}{(_dialect is SqlDialect.DuckDB ? "" : " PRIMARY KEY")}, "
                + $"replacement {type})"
        );
        Add(_dialect is SqlDialect.Ansi ? " ON COMMIT PRESERVE ROWS;\n" : ";\n");
        foreach (int[] clusters in Enumerable.Range(1, _cuts.Length - 1).Chunk(RowsPerInsert))
            Add(
                $"INSERT INTO {lookup} VALUES\n{string.Join(",\n", clusters.Select(c => $"({_cuts[c - 1]}, {_cuts[c]}, {_replacements[c]})"))};\n"
            );
        return lookup;
    }

    private string Join(string lookup, string x) =>
        _dialect switch
        {
            SqlDialect.DuckDB => $"\nASOF LEFT JOIN {lookup} AS m ON {x} <= m.up_to",
            SqlDialect.Postgres =>
                $"\nLEFT JOIN LATERAL (SELECT l.replacement FROM {lookup} AS l WHERE l.up_to >= {x} ORDER BY "
                    + "l.up_to LIMIT 1) AS m ON true",
            _ => $"\nLEFT JOIN {lookup} AS m ON {x} > m.above AND {x} <= m.up_to",
        };

    private MicroaggregationException TooLargeForClickHouse() =>
        MicroaggregationException.In(
            _model.Column,
            $"The model has {_replacements.Length} clusters, and a ClickHouse query takes at most {MostCases}, in "
                + $"{ClickHouseQueryBytes >> 10} KiB. "
                + "Fit it with a larger k, or with --max-clusters."
        );
}
