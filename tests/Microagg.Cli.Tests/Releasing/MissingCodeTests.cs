using System.Text.Json.Nodes;

namespace Microagg.Cli.Tests.Releasing;

public class MissingCodeTests : TextToolTest
{
    private const string ThreeDays = "|22/01/2020|22/01/2020|22/01/2020";
    private const string ThreeRanges = "|\"(-inf, inf)\"|\"(-inf, inf)\"|\"(-inf, inf)\"";

    [Theory]
    [InlineData("sentinel", "-c age --missing -9 --missing 999", "-9 23 23 23 72 72 72 999")]
    [InlineData("zero-wage", "-c wage --missing 0", "0 0 0 0 23475 23475 23475 23475")]
    [InlineData("missing-word", "-c age --missing Unknown --missing -", "32 32 32 Unknown - Unknown 63 63 63")]
    [InlineData("top-code", "-c age --missing 90+", "32 32 32 90+ 90+ 90+")]
    [InlineData("top-code", "-c age --missing AGE=90+", "32 32 32 90+ 90+ 90+")]
    public void A_code_stays_and_takes_no_part(string file, string options, string expected)
    {
        Succeed($"anonymize -o ~out.csv -k 3 {options}", Case(file));
        Assert.Equal(expected.Split(' '), Written.Split('|').Skip(1).Select(line => line.Split(',')[1]));
    }

    [Fact]
    public void A_code_that_is_not_named_gets_a_warning()
    {
        Outcome outcome = Succeed("anonymize -o ~out.csv -k 3 -c age", Case("sentinel"));
        Assert.Contains("--missing age=-9 --missing age=999", outcome.Error);
    }

    [Theory]
    [InlineData("")]
    [InlineData(" --missing id=Unknown")]
    public void The_error_for_a_word_names_the_option(string more)
    {
        const string Cause = "'Unknown' on line 5 is not a number like the others, nor is '-' on line 6. "
            + "If they are codes for missing values, name them with --missing Unknown --missing -";
        AssertFails(2, Cause, $"anonymize -o ~out.csv -k 3 -c age{more}", Case("missing-word"));
    }

    [Theory]
    [InlineData("x|0.00|1|2|6|0|-0", "0", "x|0.00|3|3|3|0.00|0.00")]
    [InlineData("x|0|1|2|6|0.00", "0.0 --missing 0.00", "x|0|3|3|3|0")]
    [InlineData("x|9.50|1|2|6|9.5", "9.5 --missing 9.50", "x|9.50|3|3|3|9.50")]
    [InlineData("x|-9e0|1|2|7", "-9", "x|-9e0|3|3|3")]
    [InlineData("x|\"-9\"|1|2|6|-9", "-9", "x|\"-9\"|3|3|3|\"-9\"")]
    [InlineData("x;y|-9,90;a|1,5;a|2,5;a|6,5;a", "-9.9", "x;y|-9,90;a|3,5;a|3,5;a|3,5;a")]
    [InlineData("x;y|-9.9;a|1,5;a|2,5;a|6,5;a", "-9.9", "x;y|-9.9;a|3,5;a|3,5;a|3,5;a")]
    [InlineData("x;y|9,000;a|1,5;a|2,5;a|6,5;a", "9", "x;y|9,000;a|3,5;a|3,5;a|3,5;a")]
    [InlineData("x;y|9,000;a|1.5;a|1.5;a", "9", "x;y|3001.0;a|3001.0;a|3001.0;a")]
    [InlineData("x|NA|?|1|2|6|null", "NA --missing ?", "x|NA|?|3|3|3|null")]
    [InlineData("x|4|5|6|4", "5", "x|4|5|4|4")]
    [InlineData("x|0|2020-01-01|2020-01-02|2020-01-06", "0", "x|0|2020-01-03|2020-01-03|2020-01-03")]
    [InlineData("x|1/2/1900|21/1/2020|22/1/2020|23/1/2020", "1900-02-01", "x|1/2/1900" + ThreeDays)]
    [InlineData("x|1/2/1900|21/1/2020|22/1/2020|23/1/2020", "01/02/1900", "x|1/2/1900" + ThreeDays)]
    [InlineData("x|9999-12-31|21/1/2020|22/1/2020|23/1/2020", "31/12/9999", "x|9999-12-31" + ThreeDays)]
    [InlineData("x|-9.0|1|2|3|4|-9", "-9 --as-double", "x|-9.0|2.5|2.5|2.5|2.5|-9.0")]
    [InlineData("x|-9.0|1|2|3|-9|?", "-9 --as-range", "x|-9.0" + ThreeRanges + "|-9.0|?")]
    public void A_code_has_one_spelling_and_teaches_nothing(string text, string codes, string expected) =>
        Assert.Equal(expected, Anonymize(text, $"-c x --missing {codes}"));

    [Fact]
    public void A_blanked_number_is_not_written_as_a_code()
    {
        string written = Anonymize("g,x|a,NA|a,NA|a,NA|b,7|b,8|b,?", "-c x --suppress g --missing NA --missing ?");
        Assert.Equal("g,x|a,NA|a,NA|a,NA|b,|b,|b,", written);
    }

    [Fact]
    public void A_double_that_would_pass_for_a_code_stops_the_run()
    {
        Write("x|1|2|3|4|2.5");
        const string Line = "anonymize ~in.csv -o ~out.csv -k 3 -c x --missing 2.5 --as-double";
        AssertFails(2, "A replacement equals the missing code 2.5. Do without --as-double.", Line);
    }

    [Theory]
    [InlineData("7,Unknown|2,30|3,31|4,35")]
    [InlineData("7,Unknown|2,Unknown|3,Unknown|4,35")]
    public void A_code_does_not_make_a_header_of_a_first_row(string text)
    {
        Write(text);
        AssertFails(2, "Line 1 looks like the data", "anonymize ~in.csv -o ~out.csv -k 3 -c 7 --missing Unknown");
    }

    [Fact]
    public void Codes_do_not_hide_a_column_that_gives_the_values_back()
    {
        IEnumerable<string> rows = Enumerable.Range(20, 60).Select(age => $"{age},{(age % 4 == 0 ? -9 : 2020 - age)}");
        Write($"age,born|{string.Join('|', rows)}");
        Assert.Contains("'born'", Succeed("anonymize ~in.csv -o ~out.csv -k 3 -c age --missing -9").Error);
    }

    [Theory]
    [InlineData("--missing --force", "--missing needs a value, and '--force' is an option.")]
    [InlineData("--missing -c id", "--missing needs a value, and '-c' is an option.")]
    [InlineData("--suppress --by id", "--suppress needs a value, and '--by' is an option.")]
    public void A_forgotten_value_does_not_swallow_an_option(string options, string cause) =>
        AssertFails(2, cause, $"anonymize -o ~out.csv -k 3 -c age {options}", Case("sentinel"));

    [Theory]
    [InlineData("", 1)]
    [InlineData(" --missing -9", 2)]
    public void Only_a_model_with_codes_has_version_2(string codes, int version)
    {
        Succeed($"fit -o ~model.json -k 3 -c age{codes}", Case("sentinel"));
        Assert.Equal(version, (int)JsonNode.Parse(File.ReadAllText(PathOf("model.json")))!["version"]!);
    }

    [Theory]
    [InlineData("x|-9|1|2|6", "-9 --missing -", "x|-|-|-|-9.0|4|5|9|-9|-9", "x|-|-|-|-9.0|3|3|3|-9.0|-9.0")]
    [InlineData(
        "x;y|9,999;a|0,125;a|0,125;a|0,125;a",
        "9,999",
        "x;y|9,999;a|9,999;a|9,999;a|9.999;a|0,5;a|0,5;a",
        "x;y|9,999;a|9,999;a|9,999;a|0,125;a|0,125;a|0,125;a"
    )]
    public void Apply_leaves_the_codes_of_the_model_alone(string fitted, string codes, string later, string expected)
    {
        Write(fitted);
        Write(later, "later.csv");
        Succeed($"fit ~in.csv -o ~model.json -k 3 -c x --missing {codes}");
        Succeed("apply ~model.json ~later.csv -o ~out.csv");
        Assert.Equal(expected, Written);
    }

    [Fact]
    public void Applying_names_each_rare_code_with_its_own_rows()
    {
        Write("x|1|2|3|-9|Unknown|-9");
        Succeed("fit ~in.csv -o ~model.json -k 3 -c x --missing -9 --missing Unknown");
        Outcome outcome = Run("apply ~model.json ~in.csv -o ~out.csv");

        Assert.Equal(1, outcome.Code);
        Assert.Contains("They are x '-9', 2 rows; x 'Unknown', 1 row.", outcome.Error);
    }

    [Fact]
    public void A_sweep_leaves_codes_out()
    {
        Write("age|21|22|26|70|71|75");
        string withoutCodes = Succeed("sweep ~in.csv -c age -k 3").Output;
        Assert.Equal(withoutCodes, Succeed("sweep -c age -k 3 --missing -9 --missing 999", Case("sentinel")).Output);
    }
}
