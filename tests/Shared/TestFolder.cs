namespace Microagg.Testing;

/// <summary>A base for tests that work in a folder of their own.</summary>
public abstract class TestFolder : IDisposable
{
    protected string Folder { get; } = Directory.CreateTempSubdirectory("microagg-test-").FullName;

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected string PathOf(string name) => Path.Combine(Folder, name);

    protected string[] Entries() =>
        [.. Directory.GetFileSystemEntries(Folder).Select(entry => Path.GetFileName(entry)).Order()];
}
