using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace TranslitMl.Survey.Storage;

/// <summary>A connection to a survey's file. Values reach SQL only as parameters: ?1, ?2 and so on.</summary>
internal sealed class Database : IDisposable
{
    /// <summary>Others hold the whole file only for the moments in which a build begins and ends.</summary>
    private const int MillisecondsToWait = 10_000;

    private readonly SqliteConnection _connection;
    private readonly Dictionary<string, Statement> _statements = [];

    public Database(string path, SqliteOpenMode mode)
    {
        Path = path;
        var settings = new SqliteConnectionStringBuilder
        {
            // A full path is never taken for ":memory:" or a URI.
            DataSource = System.IO.Path.GetFullPath(path),
            Mode = mode,
            Pooling = false,

            // A build writes rows before those that they refer to.
            ForeignKeys = false,
        };
        _connection = new SqliteConnection(settings.ToString());
        try
        {
            _connection.Open();
        }
        catch (SqliteException fault)
        {
            _connection.Dispose();
            throw Explain(fault.SqliteErrorCode, fault.Message);
        }

        raw.sqlite3_busy_timeout(Handle, MillisecondsToWait);
    }

    public string Path { get; }

    public sqlite3 Handle => _connection.Handle!;

    public long LastRowId => raw.sqlite3_last_insert_rowid(Handle);

    /// <summary>Runs any number of statements that take no parameters.</summary>
    public void ExecuteScript(string sql) => Check(raw.sqlite3_exec(Handle, sql));

    /// <summary>Runs a script if it can without waiting for others, and tells whether it could.</summary>
    public bool TryExecute(string sql)
    {
        raw.sqlite3_busy_timeout(Handle, 0);
        var result = raw.sqlite3_exec(Handle, sql);
        raw.sqlite3_busy_timeout(Handle, MillisecondsToWait);
        return result == raw.SQLITE_OK;
    }

    public void Execute(string sql, params ReadOnlySpan<object?> values) => Prepare(sql).Bind(values).Run();

    public List<T> Query<T>(string sql, Func<Statement, T> read, params ReadOnlySpan<object?> values)
    {
        var statement = Prepare(sql).Bind(values);
        var rows = new List<T>();
        while (statement.Step())
        {
            rows.Add(read(statement));
        }

        return rows;
    }

    /// <summary>The first column of the first row, or zero.</summary>
    public long Number(string sql, params ReadOnlySpan<object?> values) =>
        Query(sql, row => row.Long(0), values).FirstOrDefault();

    /// <summary>A statement that is compiled once and lives as long as the connection.</summary>
    public Statement Prepare(string sql)
    {
        if (!_statements.TryGetValue(sql, out var statement))
        {
            Check(raw.sqlite3_prepare_v2(Handle, sql, out var handle));
            statement = new Statement(this, handle);
            _statements.Add(sql, statement);
        }

        return statement;
    }

    /// <summary>Runs queries on one state of the file, whatever a build does meanwhile.</summary>
    public T Read<T>(Func<T> queries)
    {
        ExecuteScript("BEGIN");
        try
        {
            return queries();
        }
        finally
        {
            RollBack();
        }
    }

    /// <summary>Ends the open transaction, if there is one, and undoes what it wrote.</summary>
    public void RollBack()
    {
        foreach (var statement in _statements.Values)
        {
            statement.Reset();
        }

        raw.sqlite3_exec(Handle, "ROLLBACK");
    }

    public void Check(int result)
    {
        if (result != raw.SQLITE_OK)
        {
            throw Explain(result, raw.sqlite3_errmsg(Handle).utf8_to_string());
        }
    }

    public InputException Damaged(string detail) => new(Path, null, $"the survey is damaged ({detail})");

    public void Dispose()
    {
        foreach (var statement in _statements.Values)
        {
            statement.Dispose();
        }

        _connection.Dispose();
    }

    /// <summary>The low byte of a result is its kind, and the rest is detail.</summary>
    private InputException Explain(int result, string message) => (byte)result switch
    {
        raw.SQLITE_NOTADB => new(Path, null, SurveyFormat.NotASurvey),
        raw.SQLITE_BUSY or raw.SQLITE_LOCKED => new(Path, null, "another program has the survey locked"),
        raw.SQLITE_CANTOPEN => new(Path, null, "cannot be opened; check its folder and its permissions"),
        raw.SQLITE_READONLY or raw.SQLITE_FULL or raw.SQLITE_IOERR => new(Path, null, message),
        _ => Damaged(message),
    };
}
