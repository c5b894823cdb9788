using Microagg.Cli.Tests.Releasing;

namespace Microagg.Cli.Tests.Rules;

/// <summary>apply and sql, with a model that was fitted under a rule.</summary>
public class RuleModelTests : TextToolTest
{
    public RuleModelTests()
    {
        Write("x,p,d,w|1,a,flu,3|5,b,gout,1|21,c,flu,1|25,d,gout,3", "fit.csv");
        Succeed("fit ~fit.csv -o ~model.json -c x -k 2 --person p --diverse d -l 2 --weight w --missing d=unknown");
    }

    [Fact]
    public void Applying_needs_no_weights()
    {
        Write("d,p,x|flu,a,0|cold,z,7|flu,a,30|gout,b,40");
        Succeed("apply ~model.json ~in.csv -o ~out.csv");
        Assert.Equal("d,p,x|flu,a,2|cold,z,2|flu,a,24|gout,b,24", Written);
    }

    [Theory]
    [InlineData("x,p,d|0,a,flu|7,a,gout", "1 person and 2 values of 'd'")]
    [InlineData("x,p,d|0,a,flu|7,,gout", "1 person and 2 values of 'd'")]
    [InlineData("x,p,d|0,a,flu|7,b,flu", "2 persons and 1 value of 'd'")]
    [InlineData("x,p,d|0,a,flu|7,b,unknown", "2 persons and 1 value of 'd'")]
    public void Applying_counts_the_rule_again(string table, string group)
    {
        Write(table);
        AssertFails(1, group, "apply ~model.json ~in.csv -o ~out.csv");
        Outcome allowed = Succeed("apply ~model.json ~in.csv -o ~out.csv --allow-small-groups");
        Assert.Contains("not covered by the guarantee: 2.", allowed.Output);
    }

    [Fact]
    public void A_cluster_that_no_row_falls_in_is_no_group()
    {
        Write("x,p,d|0,a,flu|7,b,gout");
        Assert.Contains("1 group, fewest persons 2", Succeed("apply ~model.json ~in.csv -o ~out.csv").Output);
    }

    [Fact]
    public void A_file_without_the_rules_columns_is_refused()
    {
        Write("x,d|0,flu|7,gout");
        AssertFails(2, "Its model counts groups by 'p'", "apply ~model.json ~in.csv -o ~out.csv");
    }

    [Fact]
    public void A_query_gives_the_same_values_and_says_that_it_checks_no_rule()
    {
        Outcome sql = Succeed("sql ~model.json --table t --dialect duckdb");
        Assert.Contains("k = 2 persons in 'p' and l = 2 values of 'd'", sql.Error);
        Assert.Equal(["2", "2", "24", "24"], Query($"CREATE TABLE t AS FROM '~fit.csv';\n{sql.Output}"));
    }
}
