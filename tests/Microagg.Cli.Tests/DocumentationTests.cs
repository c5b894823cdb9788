using System.Text.RegularExpressions;
using Apache.Arrow;
using Microagg.ML;
using Microsoft.Data.Analysis;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace Microagg.Cli.Tests;

/// <summary>Runs the C# of the README and the docs, and checks that what they print is what is run here.</summary>
public partial class DocumentationTests : ToolTest
{
    private static readonly string Pages = Path.Combine(AppContext.BaseDirectory, "pages");

    public DocumentationTests() =>
        WriteParquet("people.parquet", "SELECT 20 + i // 4 AS age, 1000 * i income, i % 2 sex FROM range(100) t(i)");

    [Fact]
    public void Every_block_of_CSharp_in_the_docs_is_in_this_file()
    {
        string source = Squeeze(File.ReadAllText(Path.Combine(Pages, "DocumentationTests.cs")));
        string[] blocks = [.. Directory.GetFiles(Pages, "*.md").SelectMany(page => Blocks(page, "csharp"))];
        Assert.InRange(blocks.Length, 6, 100);
        Assert.All(blocks, block => Assert.Contains(Squeeze(block), source));

        static string Squeeze(string code) =>
            string.Concat(Comment().Replace(code, "").Where(letter => !char.IsWhiteSpace(letter))).Replace(",}", "}");
    }

    [Fact]
    public void The_READMEs_command_lines_run()
    {
        string[] lines =
        [
            .. Blocks(Path.Combine(Pages, "README.md"), "sh")
                .SelectMany(block => block.Split('\n'))
                .Where(line => line.StartsWith("microagg ", StringComparison.Ordinal)),
        ];
        Assert.NotEmpty(lines);
        Assert.All(lines, line =>
            Succeed(
                string.Join(
                    ' ',
                    line.Split(' ')
                        .Skip(1)
                        .Select(word => word.EndsWith(".parquet", StringComparison.Ordinal) ? $"~{word}" : word)
                )
            )
        );
    }

    [Fact]
    public async Task The_README_and_the_page_on_files()
    {
        (string input, string output) = (PathOf("people.parquet"), PathOf("safe.parquet"));
        var plan = new AnonymizationPlan { Columns = ["age", "income"], K = 5 };
        AnonymizationReport report = await ParquetAnonymizer.AnonymizeAsync(input, output, plan);
        Assert.Equal([8, 5], report.Columns.Select(column => column.SmallestGroup));

        double[] values = [1, 2, 3, 4, 100, 101, 102];
        Microaggregation.Fit(values, k: 3).Apply(values, values);
        Assert.Equal([2.5, 2.5, 2.5, 2.5, 101, 101, 101], values);
    }

    [Fact]
    public void The_page_on_MLNet()
    {
        var mlContext = new MLContext();
        var data = new DataFrame(new SingleDataFrameColumn("Age", Enumerable.Range(0, 10).Select(i => (float)i)));
        var pipeline = new EstimatorChain<ITransformer>();
        var anonymizing = pipeline.Append(mlContext.Transforms.Microaggregate("Age", k: 5));
        Assert.Equal([2, 7], anonymizing.Fit(data).Transform(data).GetColumn<float>("Age").Distinct());

        var medians = mlContext.Transforms.Microaggregate("AgeGroup", "Age", k: 5, Replacement.Median);
        MicroaggregationModel<float> fitted = medians.Fit(data).GetModel<float>("AgeGroup");
        var keys = mlContext.Transforms.Microaggregate("Age", k: 5, output: MicroaggregationOutput.Key);
        var oneHot = keys.Append(mlContext.Transforms.Categorical.OneHotEncoding("Age"));
        Assert.Equal<float>([4.5f], fitted.Cuts);
        Assert.Equal([1, 0], oneHot.Fit(data).Transform(data).GetColumn<float[]>("Age").First());
    }

    [Fact]
    public void The_page_on_DataFrame_and_Arrow()
    {
        int[] ages = [.. Enumerable.Range(0, 10)];
        var frame = new DataFrame(
            new Int32DataFrameColumn("Age", ages),
            new BooleanDataFrameColumn("Sex", ages.Select(age => age % 2 == 0))
        );
        DataFrame safe = frame.Microaggregate("Age", k: 5);
        var plan = new AnonymizationPlan
        {
            Columns = ["Age"],
            K = 5,
            By = ["Sex"],
        };
        DataFrame bySex = frame.Microaggregate(plan, out AnonymizationReport report);
        Assert.Equal((2, 4, 2L), ((int)safe[0, 0], (int)bySex[0, 0], report.Combination!.Groups));

        RecordBatch batch = new RecordBatch.Builder()
            .Append("Age", false, column => column.Int32(array => array.AppendRange(ages)))
            .Build();
        RecordBatch safeBatch = batch.Microaggregate("Age", k: 5);
        Assert.Equal(7, ((Int32Array)safeBatch.Column("Age")).GetValue(9));
    }

    [Fact]
    public void The_pages_on_algorithms_and_large_data()
    {
        double[] values = [1, 2, 2, 3];
        var options = new MicroaggregationOptions { Algorithm = Algorithm.Wilber };
        Clustering<double> clustering = Microaggregation.Solve(values, k: 2, options);
        Assert.Equal<int>([0, 0, 1, 1], clustering.Labels);

        string path = PathOf("model.json");
        int[] ages = [30, 32, 70];
        long[] counts = [2, 3_000_000_000, 9];
        ColumnModel.Create("age", Microaggregation.Fit(ages, counts, k: 5)).Save(path);
        string sql = ColumnModel.Load(path).ToSql("people", SqlDialect.DuckDB, keep: "sex");
        Assert.Equal("0|32", Query($"CREATE TABLE people AS FROM '~people.parquet'; {sql}")[0]);
    }

    private static IEnumerable<string> Blocks(string page, string language) =>
        File.ReadAllText(page)
            .Split("```")
            .Where(block => block.StartsWith($"{language}\n", StringComparison.Ordinal))
            .Select(block => block[language.Length..]);

    [GeneratedRegex(" // .*")]
    private static partial Regex Comment();
}
