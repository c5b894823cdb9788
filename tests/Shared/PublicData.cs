namespace Microagg.Testing;

/// <summary>The folder of public data sets, which the repository does not hold.</summary>
internal static class PublicData
{
    private const string Variable = "MICROAGG_TEST_DATA";

    private static readonly string? Folder = Environment.GetEnvironmentVariable(Variable);

    public static string? SkipReason =>
        string.IsNullOrEmpty(Folder) ? $"Set {Variable} to run this test on public data." : null;

    public static string PathOf(string name) => Path.Combine(Folder!, name);
}

internal sealed class PublicDataFactAttribute : FactAttribute
{
    public PublicDataFactAttribute() => Skip = PublicData.SkipReason;
}
