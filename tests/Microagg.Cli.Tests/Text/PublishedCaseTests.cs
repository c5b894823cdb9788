using Microagg.Cli.Tests.Releasing;

namespace Microagg.Cli.Tests.Text;

public class PublishedCaseTests : TextToolTest
{
    [Theory]
    [InlineData("currency", "pay", "$950.00", "$5100.00")]
    [InlineData("accounting", "pay", "(60.00)", "510.00")]
    [InlineData("percent", "fte", "25%", "90%")]
    [InlineData("postcode", "zip", "01003", "02112")]
    [InlineData("compact-date", "birth", "19491222", "19810105")]
    [InlineData("month-year", "month", "01.2020", "01.2010")]
    [InlineData("short-year", "start", "5/13/18 6:00", "6/20/18 5:00")]
    [InlineData("sas-date", "dob", "04JAN1980", "03JUN1990")]
    public void A_column_is_written_as_it_came(string file, string column, string first, string second)
    {
        Succeed($"anonymize -o ~out.csv -k 3 -c {column}", Case(file));
        Assert.Equal([first, first, first, second, second, second], Written.Split('|')[1..].Select(row => row[2..]));
    }

    [Fact]
    public void The_dots_of_Stata_stay_apart()
    {
        Succeed("anonymize -o ~out.csv -k 3 -c inc", Case("stata-missing"));
        Assert.Equal("id,inc|1,110|2,.|3,110|4,.a|5,110|6,.b|7,510|8,510|9,510", Written);
    }

    [Fact]
    public void A_total_without_a_label_gets_the_warning() =>
        Assert.Contains(
            "Line 8 looks like a total",
            Succeed("anonymize -o ~out.csv -k 3 -c pay", Case("unlabelled-total")).Error
        );
}
