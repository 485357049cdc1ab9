namespace TranslitMl.Datasets;

/// <summary>Where the corpora are kept.</summary>
internal static class DataFolders
{
    public const string Variable = "TRANSLIT_DATA";

    /// <summary>The folder that fetching fills.</summary>
    public static string Own => Chosen ?? PerUser;

    /// <summary>The folders to look in, in order. A folder that the user chose is the only one.</summary>
    public static string[] Searched => Chosen is { } chosen ? [chosen] : [BesideCheckout, PerUser];

    private static string? Chosen =>
        Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } folder ? Path.GetFullPath(folder) : null;

    private static string PerUser => Path.Join(
        Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
        "translit",
        "data");

    private static string BesideCheckout
    {
        get
        {
            var checkout = new DirectoryInfo(Environment.CurrentDirectory);
            while (checkout is not null && !File.Exists(Path.Join(checkout.FullName, "TranslitMl.sln")))
            {
                checkout = checkout.Parent;
            }

            return Path.GetFullPath("../shared/data", checkout?.FullName ?? Environment.CurrentDirectory);
        }
    }
}
