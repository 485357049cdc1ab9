using Microsoft.Data.Sqlite;
using TranslitMl.Formats;

namespace TranslitMl.Survey.Storage;

/// <summary>Tells a survey from other files, and its format from newer ones.</summary>
internal static class SurveyFormat
{
    /// <summary>SQLite's <c>user_version</c>. Files of every released version must keep opening.</summary>
    public const int Version = 1;

    public const string NotASurvey = "this is not a survey; 'translit survey build' makes one";

    /// <summary>SQLite's <c>application_id</c>: "TrSv".</summary>
    private const int ApplicationId = 0x54725376;

    public static Database OpenToRead(string path)
    {
        Files.OpenRead(path).Dispose();

        // The right to write lets SQLite clear up after a killed build. A write-protected file opens all the same.
        var database = new Database(path, SqliteOpenMode.ReadWrite);
        try
        {
            database.ExecuteScript("PRAGMA query_only = ON");
            if (database.Read(() => IsBlank(database)))
            {
                throw new InputException(path, null, "the survey is empty: no build of it has finished");
            }

            return database;
        }
        catch
        {
            database.Dispose();
            throw;
        }
    }

    /// <summary>Whether nothing is stored yet. Anything but that or a survey that we can read is refused.</summary>
    public static bool IsBlank(Database database)
    {
        if (database.Number("PRAGMA application_id") != ApplicationId)
        {
            // SQLite takes a file of one byte for an empty one.
            if (database.Number("SELECT count(*) FROM sqlite_schema") > 0 || new FileInfo(database.Path).Length == 1)
            {
                throw new InputException(database.Path, null, NotASurvey);
            }

            return true;
        }

        var version = database.Number("PRAGMA user_version");
        if (version > Version)
        {
            var cause = $"the survey has format {version}, and this TranslitMl reads up to {Version}; update it";
            throw new InputException(database.Path, null, cause);
        }

        return false;
    }

    public static void CreateTables(Database database)
    {
        database.ExecuteScript(Resources.Read("schema.sql"));
        database.ExecuteScript($"PRAGMA application_id = {ApplicationId}; PRAGMA user_version = {Version}");
    }
}
