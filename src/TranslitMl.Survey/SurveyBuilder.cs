using Microsoft.Data.Sqlite;
using TranslitMl.Formats;
using TranslitMl.Models;
using TranslitMl.Survey.Attribution;
using TranslitMl.Survey.Building;
using TranslitMl.Survey.Catalogue;
using TranslitMl.Survey.Storage;

namespace TranslitMl.Survey;

/// <summary>Stores the works, terms, originals and occurrences of a corpus in one SQLite file.</summary>
/// <example><code>
/// SurveyBuilder.Build(["canon"], "canon.db", new SurveyOptions { Catalogs = ["catalog.tsv"] });
/// using var survey = CanonSurvey.Open("canon.db");
/// </code></example>
public static class SurveyBuilder
{
    /// <summary>
    /// Makes the survey, or brings it up to date, so that it holds just these texts. Only what changed is redone. The
    /// build is one transaction: until it ends, queries see the earlier survey, and so they do if it never ends.
    /// </summary>
    /// <param name="paths">Files and folders, in any format that <see cref="Passages"/> reads.</param>
    /// <param name="surveyPath">The SQLite file. An existing file that is no survey is refused.</param>
    /// <param name="options">Choices other than the defaults.</param>
    /// <exception cref="InputException">An input cannot be read, or the survey cannot be written.</exception>
    public static BuildSummary Build(IEnumerable<string> paths, string surveyPath, SurveyOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(paths);
        ArgumentNullException.ThrowIfNull(surveyPath);
        options ??= new SurveyOptions();
        var catalogs = options.Catalogs.Select(path => CatalogTable.Read(path, options.Reading)).ToList();
        var sources = Source.List(paths, surveyPath, options.Catalogs);

        using var database = new Database(surveyPath, SqliteOpenMode.ReadWriteCreate);

        // Asking refuses a file that is no survey, before anything is written to it.
        database.Read(() => SurveyFormat.IsBlank(database));

        // With a write-ahead log, queries go on during the build. Without it afterwards, the survey is one plain file.
        database.ExecuteScript("PRAGMA page_size = 8192; PRAGMA cache_size = -16384; PRAGMA journal_mode = WAL");
        database.ExecuteScript("BEGIN IMMEDIATE");
        var isBlank = SurveyFormat.IsBlank(database);
        try
        {
            if (isBlank)
            {
                SurveyFormat.CreateTables(database);
            }

            var summary = Update(database, sources, catalogs, options);
            options.CancellationToken.ThrowIfCancellationRequested();
            database.ExecuteScript("COMMIT");
            isBlank = false;
            return summary;
        }
        finally
        {
            database.RollBack();
            var isAlone = database.TryExecute("PRAGMA journal_mode = DELETE");
            if (isBlank && isAlone)
            {
                // A first build that failed leaves no file behind.
                database.Dispose();
                File.Delete(surveyPath);
            }
        }
    }

    private static BuildSummary Update(
        Database database, List<Source> sources, List<CatalogTable> catalogs, SurveyOptions options)
    {
        var workers = new Workers(options.NumberOfThreads, options.CancellationToken);
        var texts = new TextUpdate(database, options.Extractor ?? Pretrained.Extractor(), options);
        texts.Run(sources, workers);
        var removedWorks = WorkUpdate.Run(database, catalogs, options.Reading);
        var origins = new OriginUpdate(database, options.Resolver ?? Pretrained.Origins(), options.UseFootnotes);
        var resolvedTerms = origins.Run(workers);
        StyleStore.Update(database);
        if (texts.HasChanged)
        {
            // These statistics lead a user's own queries of the views to the indexes.
            database.ExecuteScript("PRAGMA analysis_limit = 2000; ANALYZE");
        }

        return new BuildSummary(
            Works: (int)database.Number("SELECT count(*) FROM works"),
            Terms: (int)database.Number("SELECT count(*) FROM terms"),
            Occurrences: database.Number("SELECT sum(count) FROM totals"),
            UndatedWorks: (int)database.Number("SELECT count(*) FROM works WHERE year_from IS NULL"),
            texts.ExtractedWorks,
            removedWorks,
            resolvedTerms);
    }
}
