namespace TranslitMl.Manual.Tests;

internal static class Checkout
{
    /// <summary>What a build writes, and the tests' input.</summary>
    private static readonly string[] FoldersPassedOver = ["bin", "obj", "artifacts", "Cases"];

    /// <summary>The files that match, by their paths from the root.</summary>
    public static IEnumerable<string> Find(string pattern) => FindIn(Repository.Root, pattern)
        .Select(path => Path.GetRelativePath(Repository.Root, path).Replace('\\', '/'))
        .Order(StringComparer.Ordinal);

    private static IEnumerable<string> FindIn(string folder, string pattern) => Directory.EnumerateDirectories(folder)
        .Where(inner => IsSearched(Path.GetFileName(inner)))
        .SelectMany(inner => FindIn(inner, pattern))
        .Concat(Directory.EnumerateFiles(folder, pattern));

    private static bool IsSearched(string folder) => !folder.StartsWith('.') && !FoldersPassedOver.Contains(folder);
}

internal sealed record SourceFile(string Path, string Text)
{
    public static IReadOnlyList<SourceFile> All { get; } = [.. Read("*.cs")];

    public static IEnumerable<SourceFile> Read(string pattern) =>
        Checkout.Find(pattern).Select(path => new SourceFile(path, File.ReadAllText(Repository.File(path))));
}
