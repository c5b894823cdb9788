namespace Microagg.Cli.Tests.Text;

public class MissingWordTests : ColumnTest
{
    [Theory]
    [InlineData(".|1|NA|.z|2|._|?|6|.A|.", ".|3|NA|.z|3|._|NA|3|.A|.")]
    [InlineData(".|01JAN80|02JAN80|06JAN80|.b", ".|03JAN80|03JAN80|03JAN80|.b")]
    [InlineData(".|20200101|20200102|20200106", ".|20200103|20200103|20200103")]
    public void Each_dot_is_kept_as_it_is(string cells, string expected)
    {
        Replace(cells);
        Assert.Equal(expected, Cells);
    }

    [Fact]
    public void A_model_keeps_dots_that_it_has_not_seen()
    {
        WriteCells("1|2|6|.");
        Succeed("fit ~in.csv -o ~model.json -c x -k 3");
        WriteCells("1|.c|1|1|.");
        Succeed("apply ~model.json ~in.csv -o ~out.csv --allow-small-groups");
        Assert.Equal("3|.c|3|3|.", Cells);
    }

    [Fact]
    public void A_dot_is_no_person()
    {
        Write("p,x|a,1|b,1|.,1|.a,1");
        Assert.Equal(1, Run("check ~in.csv -c x -k 3 --person p").Code);
    }

    [Fact]
    public void The_options_in_the_error_mend_all_columns_at_once()
    {
        const string Text = "x,y|1,2020-01-01|Unknown,-9|2,2020-01-02|--,0000-00-00|6,2020-01-06|Unknown,Unknown";
        Write(Text);
        string error = Run("anonymize ~in.csv -o ~out.csv -k 3 -c x -c y").Error.TrimEnd();
        string options = error[error.IndexOf("--missing", StringComparison.Ordinal)..];

        Assert.Equal("--missing Unknown --missing x=-- --missing y=-9 --missing 0000-00-00", options);
        Assert.Equal(
            "x,y|3,2020-01-03|Unknown,-9|3,2020-01-03|--,0000-00-00|3,2020-01-03|Unknown,Unknown",
            Anonymize(Text, $"-c x -c y {options}")
        );
    }

    [Fact]
    public void A_word_stays_text_in_a_shell() =>
        AssertStops("1|2|Don't know|<5|$(id)", @"--missing 'Don'\''t know' --missing '<5' --missing '$(id)'");

    [Fact]
    public void A_column_of_text_is_not_listed()
    {
        string names = string.Join('|', Enumerable.Range(0, 100).Select(row => new string('a', row + 1)));
        AssertStops(names, "nor are 'aa' on line 3, 'aaa' on line 4 and many more.");
    }
}
