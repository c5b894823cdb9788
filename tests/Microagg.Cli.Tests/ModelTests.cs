namespace Microagg.Cli.Tests;

/// <summary>fit, apply and sql.</summary>
public class ModelTests : ToolTest
{
    public static TheoryData<string, string> Types =>
        new()
        {
            { "int8", "(h % 256 - 128)::TINYINT" },
            { "uint64", "h::UBIGINT" },
            { "int64", "(h - 9223372036854775808)::BIGINT" },
            { "float", "CASE WHEN h % 50 = 0 THEN 'NaN' ELSE (h % 90 / 10)::FLOAT END::FLOAT" },
            {
                "double",
                "CASE h % 50 WHEN 0 THEN 'NaN' WHEN 1 THEN 'Infinity' ELSE (h / 1e19 - 1) * 10 ^ (h % 600 - 300) END::DOUBLE"
            },
            { "decimal(38,3)", "((h - 9223372036854775808) * 1000000)::DECIMAL(38, 3) + 0.125" },
            { "date", "DATE '1900-01-01' + (h % 50000)::INT" },
            { "time(6)", "TIME '00:00' + to_microseconds((h % 86400000000)::BIGINT)" },
            { "timestamp(9)", "make_timestamp_ns((1700000000000000000 + h % 9999)::BIGINT)" },
            { "timestamptz(6)", "make_timestamp((h % 1000000000000000)::BIGINT)::TIMESTAMPTZ" },
        };

    [Theory, MemberData(nameof(Types))]
    public void Counts_apply_and_SQL_all_agree_with_the_rows(string type, string value)
    {
        WriteParquet(
            "in.parquet",
            $"SELECT i, CASE WHEN i % 17 > 0 THEN {value} END x FROM (SELECT i, hash(i % 700)::HUGEINT h FROM range(2000) t(i))"
        );
        Succeed("fit ~in.parquet -c x -k 9 -o ~rows.json");
        foreach (string counts in new[] { "counts.csv", "counts.parquet" })
        {
            Query(
                $"COPY (SELECT x, count(*) n FROM '~in.parquet' GROUP BY x, i % 2 ORDER BY hash(x, n)) TO '~{counts}'"
            );
            Succeed($"fit ~{counts} -c x --counts n --type {type} -k 9 -o ~counts.json --force");
            Assert.Equal(File.ReadAllText(PathOf("rows.json")), File.ReadAllText(PathOf("counts.json")));
        }

        Succeed("anonymize ~in.parquet -o ~direct.parquet -c x -k 9");
        Succeed("apply ~rows.json ~in.parquet -o ~applied.parquet");
        Assert.Equal(File.ReadAllBytes(PathOf("direct.parquet")), File.ReadAllBytes(PathOf("applied.parquet")));
        AssertSqlEqualsApply("rows.json", "duckdb");
    }

    [Theory]
    [InlineData(200_000, "duckdb")]
    [InlineData(2000, "duckdb")]
    [InlineData(2001, "duckdb")]
    [InlineData(1, "duckdb")]
    [InlineData(300, "ansi")]
    [InlineData(2500, "ansi")]
    public void The_SQL_gives_what_apply_gives_at_each_cut_and_one_step_to_either_side(int clusters, string dialect)
    {
        WriteParquet("fit.parquet", $"SELECT hash(i) / 1e19 - 1 x FROM range({clusters}) t(i)");
        Succeed("fit ~fit.parquet -c x -k 1 -o ~model.json");
        WriteParquet(
            "in.parquet",
            $"""
            SELECT row_number() OVER () i, x FROM (
                SELECT unnest([nextafter(c, -9), c, nextafter(c, 9)]) x FROM (SELECT unnest(cuts::VARCHAR[])::DOUBLE c FROM read_json('{PathOf(
                "model.json"
            )}', maximum_object_size = 99999999))
                UNION ALL SELECT unnest([NULL, 'NaN', 'Infinity', '-Infinity', '0']::DOUBLE[]))
            """
        );
        Succeed("apply ~model.json ~in.parquet -o ~applied.parquet");
        AssertSqlEqualsApply("model.json", dialect);
    }

    [Fact]
    public void Names_stay_names_and_the_raw_column_cannot_be_kept()
    {
        const string Column = "a\"; DROP TABLE t; --",
            Quoted = "\"a\"\"; DROP TABLE t; --\"";
        WriteParquet("in.parquet", $"SELECT 2 * i AS {Quoted}, 'k' AS \"*\" FROM range(2) t(i)");
        Succeed("fit ~in.parquet -k 2 -o ~model.json -c", Column);

        using var duck = new Duck();
        duck.Run($"CREATE TABLE \"my table\" AS FROM '{PathOf("in.parquet")}'");
        Assert.Equal(
            ["k|1", "k|1"],
            duck.Rows(Succeed("sql ~model.json --dialect duckdb --keep * --table", "main.my table").Output)
        );
        AssertFails(
            2,
            "cannot also be kept",
            "sql ~model.json --dialect duckdb --table t --keep",
            Column.ToUpperInvariant()
        );
    }

    [Fact]
    public void A_model_too_large_for_ClickHouse_is_refused_with_the_limit()
    {
        WriteParquet("in.parquet", "SELECT hash(i) x FROM range(2001) t(i)");
        Succeed("fit ~in.parquet -c x -k 1 -o ~model.json");
        AssertFails(2, "at most 2000", "sql ~model.json --dialect clickhouse --table t");
    }

    [Theory]
    [InlineData("x,n\n0,a\n4,b\n99,c\n", "x,n\n2,a\n2,b\n12,c\n")]
    [InlineData("x,n\n0,a\n4.0,b\nNA,c\n", "x,n\n2,a\n2,b\nNA,c\n")]
    public void A_group_below_k_stops_apply_unless_allowed(string input, string expected)
    {
        File.WriteAllText(PathOf("fit.csv"), "x\n1\n3\n11\n13\n");
        File.WriteAllText(PathOf("in.csv"), input);
        Succeed("fit ~fit.csv -c x -k 2 -o ~model.json");
        AssertFails(1, "leaves 1 rows in groups below k = 2", "apply ~model.json ~in.csv -o ~out.csv");
        Assert.Contains(
            "not covered by the guarantee: 1.",
            Succeed("apply ~model.json ~in.csv -o ~out.csv --allow-small-groups").Output
        );
        Assert.Equal(expected, File.ReadAllText(PathOf("out.csv")));
    }

    [Theory]
    [InlineData("TIMESTAMP_MS", "'2020-01-01 00:00:00.001'", "TIMESTAMP", "2020-01-01 00:00:00.001")]
    [InlineData("TIMESTAMP", "'2020-01-01 00:00:00.001'", "TIMESTAMP_MS", "2020-01-01 00:00:00.001")]
    [InlineData("TIMESTAMP", "'2020-01-01 00:00:00.001001'", "TIMESTAMP_MS", null)]
    [InlineData("TIMESTAMP", "'2020-01-01'", "TIMESTAMPTZ", null)]
    [InlineData("TIMESTAMP", "'2020-01-01'", "DATE", null)]
    [InlineData("INT", "7", "DECIMAL(5,2)", "7.00")]
    [InlineData("INT", "-7", "BIGINT", "-7")]
    [InlineData("FLOAT", "0.6", "DOUBLE", "0.6000000238418579")]
    [InlineData("DOUBLE", "0.6", "FLOAT", null)]
    [InlineData("DOUBLE", "0.5", "INT", null)]
    public void Another_type_or_unit_is_converted_exactly_or_refused(
        string fitted,
        string value,
        string applied,
        string? expected
    )
    {
        WriteParquet("fit.parquet", $"SELECT {value}::{fitted} x");
        WriteParquet("in.parquet", $"SELECT {value}::{applied} x");
        Succeed("fit ~fit.parquet -c x -k 1 -o ~model.json");
        if (expected is null)
        {
            AssertFails(2, "Column 'x': The model is for", "apply ~model.json ~in.parquet -o ~out.parquet");
            return;
        }

        Succeed("apply ~model.json ~in.parquet -o ~out.parquet");
        Assert.Equal([expected], Query("SELECT x::VARCHAR FROM '~out.parquet'"));
    }

    [Fact]
    public void Counts_may_be_huge_but_must_be_counts_and_text_needs_a_type()
    {
        File.WriteAllText(PathOf("in.csv"), "x,n,bad\n0,6000000000,1\n4,2000000000,1.5\n");
        Assert.Matches(
            "x +int32 +8,000,000,000 +1 ",
            Succeed("fit ~in.csv -c x --counts n --type int32 -k 2100000000 -o ~model.json").Output
        );
        Assert.Equal(1, ColumnModel.Load(PathOf("model.json")).ToModel<int>().Apply(4));
        AssertFails(2, "--type", "fit ~in.csv -c x --counts n -k 2 -o ~other.json");
        AssertFails(
            2,
            "Column 'bad': Every count must be a whole number",
            "fit ~in.csv -c x --counts bad --type int32 -k 2 -o ~other.json"
        );
        AssertFails(
            2,
            "'6000000000' on line 2 does not fit the type int32",
            "fit ~in.csv -c n --type int32 -k 1 -o ~other.json"
        );
    }

    private void AssertSqlEqualsApply(string model, string dialect)
    {
        string sql = Succeed($"sql ~{model} --table people --keep i --dialect {dialect}").Output;
        int select = sql.LastIndexOf("SELECT\n", StringComparison.Ordinal);
        using var duck = new Duck();
        duck.Run(
            $"CREATE TABLE people AS FROM '{PathOf("in.parquet")}'; {sql[..select]} CREATE TABLE result AS {sql[select..]}"
        );
        duck.AssertSame(
            $"SELECT i, x, typeof(x) t FROM '{PathOf("applied.parquet")}' ORDER BY i",
            "SELECT i, x, typeof(x) t FROM result ORDER BY i"
        );
    }
}
