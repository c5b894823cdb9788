using Microagg.Parquet.DataSets;

namespace Microagg.Parquet.Files;

/// <summary>A file or folder that is written under a temporary name, and gets its own only when it is whole.</summary>
internal sealed class PendingOutput : IDisposable
{
    private readonly string _path;
    private readonly bool _overwrite,
        _isFolder;

    /// <summary>Refuses at once an output that could not be committed, or would harm the input.</summary>
    public PendingOutput(string path, string input, bool overwrite, bool? isFolder = null)
    {
        (_path, _overwrite, _isFolder) = (RealPath.Of(path), overwrite, isFolder ?? Directory.Exists(input));
        if (RealPath.Overlap(path, input))
            throw new MicroaggregationException(
                $"The output '{path}' is the input, or one holds the other. Write it elsewhere."
            );
        if (Path.GetDirectoryName(_path) is not { } folder || !Directory.Exists(folder))
            throw new MicroaggregationException($"The folder for the output '{path}' does not exist.");
        if (Path.Exists(_path) && !overwrite)
            throw new MicroaggregationException(
                $"The output '{path}' exists. Use --force (Overwrite in the library) to replace it."
            );
        if (_isFolder ? File.Exists(_path) : Directory.Exists(_path) || folder == "/dev")
            throw new MicroaggregationException(
                $"The output '{path}' is not a {(_isFolder ? "folder" : "regular file")}, so it is not replaced."
            );
        if (Directory.Exists(_path) && PartFolder.FindStranger(_path) is { } stranger)
            throw new MicroaggregationException(
                $"The output '{path}' holds '{stranger}', which is not Parquet, so it is not replaced."
            );

        // The leading dot hides it from readers of a data set.
        TemporaryPath = Path.Combine(folder, $".microagg-{Guid.NewGuid():N}.partial");
    }

    public string TemporaryPath { get; }

    public void Commit()
    {
        if (!_isFolder)
        {
            File.Move(TemporaryPath, _path, _overwrite);
            return;
        }

        string? old = _overwrite && Directory.Exists(_path) ? TemporaryPath + ".old" : null;
        if (old is not null)
            Directory.Move(_path, old);
        Directory.Move(TemporaryPath, _path);
        if (old is not null)
            Directory.Delete(old, recursive: true);
    }

    public void Dispose()
    {
        if (Directory.Exists(TemporaryPath))
            Directory.Delete(TemporaryPath, recursive: true);
        else if (File.Exists(TemporaryPath))
            File.Delete(TemporaryPath);
    }
}
