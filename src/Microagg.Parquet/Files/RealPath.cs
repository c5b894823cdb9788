namespace Microagg.Parquet.Files;

/// <summary>Compares paths by where they lead.</summary>
internal static class RealPath
{
    /// <summary>The full path, with every symbolic link along it followed.</summary>
    public static string Of(string path) => Resolve(path, linksLeft: 40);

    /// <summary>Whether two paths are the same, or one lies inside the other.</summary>
    public static bool Overlap(string one, string other)
    {
        StringComparison casing = OperatingSystem.IsLinux()
            ? StringComparison.Ordinal
            : StringComparison.OrdinalIgnoreCase;
        (one, other) = (AsFolder(one), AsFolder(other));
        return one.StartsWith(other, casing) || other.StartsWith(one, casing);

        static string AsFolder(string path) =>
            Of(path).TrimEnd(Path.DirectorySeparatorChar) + Path.DirectorySeparatorChar;
    }

    private static string Resolve(string path, int linksLeft)
    {
        path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(path) is not { } parent)
            return path;

        parent = Resolve(parent, linksLeft);
        path = Path.Combine(parent, Path.GetFileName(path));
        return linksLeft > 0 && new FileInfo(path).LinkTarget is { } target
            ? Resolve(Path.Combine(parent, target), linksLeft - 1)
            : path;
    }
}
