namespace TranslitMl.Tests.Support;

/// <summary>Finds files of the checkout, and of the third-party data that may stand beside it.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string? ReasonToSkipShared =>
        Directory.Exists(Shared("data")) ? null : "Needs the third-party data in ../shared (see docs/datasets.md).";

    public static string File(string relativePath) => Path.Combine(Root, relativePath);

    public static string Shared(string relativePath) =>
        Path.GetFullPath(Path.Combine(Root, "..", "shared", relativePath));

    private static string FindRoot()
    {
        var directory = new DirectoryInfo(AppContext.BaseDirectory);
        while (!System.IO.File.Exists(Path.Combine(directory.FullName, "TranslitMl.sln")))
        {
            directory = directory.Parent
                ?? throw new InvalidOperationException("The tests must run inside the checkout.");
        }

        return directory.FullName;
    }
}
