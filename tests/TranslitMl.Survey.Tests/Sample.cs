using Microsoft.Data.Sqlite;

namespace TranslitMl.Survey.Tests;

/// <summary>A copy of the sample texts in a folder of its own, to build from and to change.</summary>
public sealed class Sample : IDisposable
{
    public Sample() => File.Copy(Repository.File("datasets/survey/texts.tsv"), Texts);

    public static string Catalog { get; } = Repository.File("datasets/survey/catalog.tsv");

    public string Texts => Folder.File("texts.tsv");

    public string Path => Folder.File("survey.db");

    public List<string> Warnings { get; } = [];

    public SurveyOptions Options => new()
    {
        Catalogs = [Catalog],
        Reading = new() { OnWarning = warning => Warnings.Add(warning.ToString()) },
    };

    internal TemporaryFolder Folder { get; } = new();

    /// <summary>Asks as any other program would, and joins each row's cells with spaces.</summary>
    public static List<string> Sql(string path, string sql)
    {
        using var connection = new SqliteConnection($"Data Source={path};Pooling=false");
        connection.Open();
        using var command = connection.CreateCommand();
        command.CommandText = sql;
        using var reader = command.ExecuteReader();
        var rows = new List<string>();
        while (reader.Read())
        {
            rows.Add(string.Join(' ', Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue)).TrimEnd());
        }

        return rows;
    }

    /// <summary>Everything that a user can learn from a survey, without the ids that differ between builds.</summary>
    public static List<string> Dump(string path)
    {
        string[] views = ["spellings", "counts", "concordance", "sounds"];
        using var survey = CanonSurvey.Open(path);
        return
        [
            .. views.SelectMany(view => Sql(path, $"SELECT * FROM {view}").Order(StringComparer.Ordinal)),
            .. Sql(path, "SELECT original FROM originals ORDER BY 1"),
            .. survey.GetWorks().Select(work => work.ToString()),
            .. survey.CheckAscriptions(minimumTerms: 0).Select(row => $"{row.Work.Code} {row.Closest} {row.Lead:F3}"),
        ];
    }

    public BuildSummary Build(SurveyOptions options = null, params string[] more) =>
        SurveyBuilder.Build([Texts, .. more], Path, options ?? Options);

    public CanonSurvey BuildAndOpen(SurveyOptions options = null, params string[] more)
    {
        Build(options, more);
        return CanonSurvey.Open(Path);
    }

    public SurveyOptions WithCatalog(string table) =>
        Options with { Catalogs = [Catalog, Folder.Write("mine.csv", table)] };

    public List<string> Sql(string sql) => Sql(Path, sql);

    public void Dispose() => Folder.Dispose();
}
