namespace TranslitMl.Tests.Support;

/// <summary>Finds files of the checkout, and of the third-party data that may stand beside it.</summary>
internal static class Repository
{
    public const string CorporaVariable = "TRANSLIT_DATA";

    /// <summary>As it was before any test set it.</summary>
    private static readonly string? UsersCorpora = Environment.GetEnvironmentVariable(CorporaVariable);

    public static string Root { get; } = FindRoot();

    public static string? ReasonToSkipShared =>
        Directory.Exists(Shared("data")) ? null : "Needs the third-party data in ../shared (see docs/contributing.md).";

    public static string? ReasonToSkipLabels =>
        Fetched("extraction/canon-dev.tsv") is null ? "Needs `translit data fetch extraction`." : null;

    public static string File(string relativePath) => Path.Combine(Root, relativePath);

    public static string Shared(string relativePath) =>
        Path.GetFullPath(Path.Combine(Root, "..", "shared", relativePath));

    /// <summary>A file that <c>translit data fetch</c> makes, wherever the tool would find it; or null.</summary>
    public static string? Fetched(string relativePath)
    {
        var perUser = Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData);
        string?[] folders = [UsersCorpora, Shared("data"), Path.Join(perUser, "translit", "data")];
        return folders.OfType<string>().Select(folder => Path.Join(folder, relativePath)).FirstOrDefault(Path.Exists);
    }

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
