using Microagg.Cli.Tests.Releasing;

namespace Microagg.Cli.Tests.Text;

/// <summary>A base for tests on one column x, whose cells are given with bars between them.</summary>
public abstract class ColumnTest : TextToolTest
{
    private const string Command = "anonymize ~in.csv -o ~out.csv -k 3 -c x --force";

    /// <summary>The cells of x in the output.</summary>
    protected string Cells => string.Join('|', Written.Split('|').Skip(1).Select(row => row["a;".Length..]));

    /// <summary>Writes the cells behind a column of names.</summary>
    protected void WriteCells(string cells, string name = "in.csv", char separator = ',') =>
        Write($"n{separator}x|a{separator}{cells.Replace("|", $"|a{separator}")}", name);

    /// <summary>Runs at k = 3, and returns the warnings.</summary>
    protected string Replace(string cells, params string[] options)
    {
        WriteCells(cells);
        return Succeed(Command, options).Error;
    }

    protected void AssertStops(string cells, string reason, params string[] options)
    {
        WriteCells(cells);
        AssertFails(2, reason, Command, options);
    }

    protected void AssertThrice(string cell) => Assert.Equal($"{cell}|{cell}|{cell}", Cells);
}
