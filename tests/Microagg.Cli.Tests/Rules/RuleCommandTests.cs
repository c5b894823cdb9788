using System.Text.Json;
using Microagg.Cli.Tests.Releasing;

namespace Microagg.Cli.Tests.Rules;

/// <summary>anonymize, check and sweep with persons, a sensitive column and weights, on small tables.</summary>
public class RuleCommandTests : TextToolTest
{
    private const string Visits =
        "x,p,d,w,g|1,a,flu,1,A|2,b,flu,1,A|9,c,gout,2,A|20,d,flu,3,B|30,d,flu,0,B|70,e,cold,1,B";

    [Fact]
    public void One_households_income_is_not_released()
    {
        Succeed("anonymize -o ~out.csv -k 3 -c hh_income --person hh", Case("household"));
        Assert.Equal("hh,person,hh_income|1,1,56500|1,2,56500|1,3,56500|2,1,56500|3,1,56500|4,1,56500", Written);
    }

    [Fact]
    public void No_group_has_one_diagnosis()
    {
        Succeed("anonymize -o ~out.csv -k 3 -c age --diverse dx -l 2", Case("one-diagnosis"));
        Assert.Equal("age,dx|46,flu|46,flu|46,flu|46,flu|46,gout|46,cold", Written);
    }

    [Fact]
    public void The_columns_of_a_rule_may_be_dropped()
    {
        const string Options = "-c x --person p --diverse d -l 2 --weight w --drop p --drop d --drop w";
        Assert.Equal("x,g|19,A|19,A|19,A|19,B|19,B|19,B", Anonymize(Visits, Options));
    }

    [Theory]
    [InlineData("")]
    [InlineData("NA")]
    [InlineData("a")]
    [InlineData(" A ")]
    [InlineData("\"a\"")]
    [InlineData("07")]
    [InlineData("7.0")]
    [InlineData("-9")]
    public void A_missing_person_or_another_spelling_adds_nobody(string third)
    {
        Write($"x,p|1,a|2,7|3,{third}");
        Assert.Equal(1, Run("anonymize ~in.csv -o ~out.csv -c x -k 3 --person p --missing p=-9").Code);
        Succeed("anonymize ~in.csv -o ~out.csv -c x -k 2 --person p --missing p=-9");
        Assert.Equal($"x,p|2,a|2,7|2,{third}", Written);
    }

    [Theory]
    [InlineData("Unknown")]
    [InlineData("-9")]
    public void A_word_or_a_negative_code_is_no_sensitive_value_either(string code)
    {
        Write($"x,d|1,flu|2,{code}|10,flu|11,gout");
        Outcome outcome = Succeed($"anonymize ~in.csv -o ~out.csv -c x -k 2 --diverse d -l 2 --missing {code}");
        Assert.Equal($"x,d|6,flu|6,{code}|6,flu|6,gout", Written);
        Assert.Equal("", outcome.Error);
    }

    [Fact]
    public void A_code_of_zero_leaves_the_outcome_zero_a_value_and_the_run_says_so()
    {
        Write("x,d|1,0|3,1|10,0|12,1|0,0|0,1");
        Outcome outcome = Succeed("anonymize ~in.csv -o ~out.csv -c x -k 2 --diverse d -l 2 --missing 0");
        Assert.Equal("x,d|2,0|2,1|11,0|11,1|0,0|0,1", Written);
        Assert.Contains("If it is none, add --missing d=0.", outcome.Error);
    }

    [Theory]
    [InlineData("(9007199254740992 + i // 2)::BIGINT")]
    [InlineData("(18446744073709551600 + i // 2)::UBIGINT")]
    [InlineData("(10000000000000000000000000000000000000 + i // 2)::DECIMAL(38,0)")]
    [InlineData("('00000000-0000-0000-0000-00000000000' || i // 2)::UUID")]
    [InlineData("'p' || i // 2")]
    [InlineData("('\\xFF\\xF' || i // 2)::BLOB")]
    [InlineData("DATE '2020-01-01' + (i // 2)::INT")]
    public void Persons_of_any_type_are_told_apart_exactly(string person)
    {
        foreach (string input in (string[])["in.parquet", "in.csv"])
        {
            Query($"COPY (SELECT 10 * i x, {person} p FROM range(12) t(i)) TO '~{input}'");
            string output = $"out{Path.GetExtension(input)}";
            Outcome outcome = Succeed($"anonymize ~{input} -o ~{output} -c x -k 6 --person p --drop p");
            Assert.Contains("1 group, fewest persons 6.", outcome.Output);
            Assert.Equal(["55"], Query($"SELECT DISTINCT * FROM '~{output}'"));
            Assert.Equal(1, Run($"anonymize ~{input} -o ~{output} --force -c x -k 7 --person p").Code);
        }
    }

    [Theory]
    [InlineData("-k 6 --person p", "its 6 usable values with 5 persons are a group below k = 6 persons")]
    [InlineData("-k 2 --diverse d -l 4", "with 3 values of 'd'")]
    [InlineData("-k 3 --person p --by g", "'B'")]
    [InlineData("-k 2 --diverse d -l 3 --joint --by g", "'A'")]
    public void A_table_or_stratum_that_cannot_meet_the_rule_stops_with_1(string options, string reason)
    {
        Write(Visits);
        AssertFails(1, reason, $"anonymize ~in.csv -o ~out.csv -c x {options}");
    }

    [Fact]
    public void Such_a_stratum_is_blanked_if_that_is_allowed() =>
        Assert.Equal(
            "x,g|4,A|4,A|4,A|,B|,B|,B",
            Anonymize(Visits, "-c x --person p --by g --allow-small-groups --drop p --drop d --drop w")
        );

    [Theory]
    [InlineData("-1", "row 2 of the data is -1")]
    [InlineData("", "row 2 of the data is missing")]
    [InlineData("inf", "row 2 of the data is Infinity")]
    [InlineData("heavy", "line 3")]
    public void A_bad_weight_stops_with_2_and_its_row(string weight, string reason)
    {
        Write($"x,w|1,1|2,{weight}|3,1");
        AssertFails(2, reason, "anonymize ~in.csv -o ~out.csv -c x -k 3 --weight w");
        AssertFails(2, reason, "fit ~in.csv -o ~model.json -c x -k 3 --weight w");
        AssertFails(2, reason, "sweep ~in.csv -c x -k 3 --weight w");
        AssertFails(2, reason, "check ~in.csv -c x -k 3 --weight w");
    }

    [Theory]
    [InlineData("0.5e308", "1.5e308")]
    [InlineData("1e-320", "3e-320")]
    public void Weights_may_have_any_size(string light, string heavy)
    {
        Write($"x,w|0,{light}|4,{heavy}|20,{heavy}|24,{light}");
        string summary = Succeed("anonymize ~in.csv -o ~out.csv -c x -k 2 --weight w --drop w").Output;
        Assert.Equal("x|3|3|21|21", Written);
        Assert.Contains("12 before, 12 after", summary);
    }

    [Theory]
    [InlineData("--person p --ties split", "Ties cannot be split with --person")]
    [InlineData("--diverse d -l 2 --ties split", "Ties cannot be split with --diverse")]
    [InlineData("--weight w --ties split", "Ties cannot be split with --weight")]
    [InlineData("--diverse d", "--diverse needs -l")]
    [InlineData("--diverse d -l -1", "--diverse needs -l")]
    [InlineData("-l 2", "-l needs --diverse")]
    [InlineData("--person x", "--person cannot name it, since groups are formed on it")]
    [InlineData("--weight x", "--weight cannot name it, since groups are formed on it")]
    [InlineData("--diverse d -l 2 --by d", "--diverse cannot name it, since groups are formed on it")]
    [InlineData("--person p --suppress p", "--person cannot name it, since groups are formed on it")]
    [InlineData("--person q", "There is no column 'q'")]
    public void What_cannot_work_is_refused_with_the_reason(string options, string reason)
    {
        Write(Visits);
        AssertFails(2, reason, $"anonymize ~in.csv -o ~out.csv -c x -k 2 {options}");
    }

    [Fact]
    public void The_summary_and_the_report_give_the_weighted_means_and_the_fewest()
    {
        const string Options = "-c x -k 2 --person p --diverse d -l 2 --weight w --as-double --report ~report.json";
        Write(Visits);
        string summary = Succeed($"anonymize ~in.csv -o ~out.csv {Options}").Output;
        Assert.Contains("Weighted mean of x: 18.875 before, 18.875 after.", summary);
        Assert.Equal(["18.875"], Query("SELECT sum(x * w) / sum(w) FROM '~out.csv'"));

        using var report = JsonDocument.Parse(File.ReadAllText(PathOf("report.json")));
        JsonElement column = report.RootElement.GetProperty("columns")[0];
        Assert.Equal(18.875, column.GetProperty("weightedMeanBefore").GetDouble(), tolerance: 1e-12);
        Assert.Equal(18.875, column.GetProperty("weightedMeanAfter").GetDouble(), tolerance: 1e-12);
        Assert.Equal(2, column.GetProperty("fewestPersons").GetInt32());
        Assert.Equal(2, column.GetProperty("fewestSensitiveValues").GetInt32());
        Assert.Contains("2 distinct persons (p)", report.RootElement.GetProperty("guarantee").GetString());
    }

    [Fact]
    public void A_check_counts_persons_and_sensitive_values()
    {
        Write(Visits);
        Succeed("check ~in.csv -c g -k 3 --diverse d -l 2");
        Outcome fewPersons = Run("check ~in.csv -c g -k 3 --person p --list");
        Assert.Equal(1, fewPersons.Code);
        Assert.Contains("fewest persons 2, rows in groups below k = 3 persons: 3.", fewPersons.Output);
        Assert.Matches("3 rows, 2 persons.*'B'", fewPersons.Output);

        Outcome fewValues = Run("check ~in.csv -c g -k 3 --diverse d -l 2 --missing d=gout");
        Assert.Equal(1, fewValues.Code);
        Assert.Contains("'A' (3 rows, 1 sensitive value)", fewValues.Error);
    }

    [Fact]
    public void A_sweep_solves_each_k_under_the_rule()
    {
        Write(Visits);
        Assert.Matches(@"x +3 +2 ", Succeed("sweep ~in.csv -c x -k 3").Output);
        Assert.Matches(@"x +2 +3 .*\s+x +3 +1 ", Succeed("sweep ~in.csv -c x -k 2 -k 3 --person p").Output);
    }
}
