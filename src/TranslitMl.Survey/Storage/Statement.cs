using SQLitePCL;

namespace TranslitMl.Survey.Storage;

/// <summary>
/// A compiled statement, and its current row. It binds by position through Microsoft.Data.Sqlite's own handle, because
/// that library's commands look each parameter up by name for each of a million rows.
/// </summary>
internal sealed class Statement(Database database, sqlite3_stmt handle) : IDisposable
{
    public Statement Bind(ReadOnlySpan<object?> values)
    {
        Reset();
        for (var index = 0; index < values.Length; index++)
        {
            var position = index + 1;
            database.Check(values[index] switch
            {
                null => raw.sqlite3_bind_null(handle, position),
                string text => raw.sqlite3_bind_text(handle, position, text),
                bool truth => raw.sqlite3_bind_int(handle, position, truth ? 1 : 0),
                int number => raw.sqlite3_bind_int(handle, position, number),
                long number => raw.sqlite3_bind_int64(handle, position, number),
                double number => raw.sqlite3_bind_double(handle, position, number),
                byte[] { Length: 0 } => raw.sqlite3_bind_zeroblob(handle, position, 0),
                byte[] bytes => raw.sqlite3_bind_blob(handle, position, bytes),
                var other => throw new ArgumentException($"SQLite has no type for {other.GetType()}.", nameof(values)),
            });
        }

        return this;
    }

    /// <summary>Moves to the next row, if there is one.</summary>
    public bool Step()
    {
        var result = raw.sqlite3_step(handle);
        if (result is not (raw.SQLITE_ROW or raw.SQLITE_DONE))
        {
            database.Check(result);
        }

        return result == raw.SQLITE_ROW;
    }

    public void Run()
    {
        Step();
        Reset();
    }

    public void Reset() => raw.sqlite3_reset(handle);

    public long Long(int column) => raw.sqlite3_column_int64(handle, column);

    public int Int(int column) => raw.sqlite3_column_int(handle, column);

    public int? IntOrNull(int column) => IsNull(column) ? null : Int(column);

    public double Real(int column) => raw.sqlite3_column_double(handle, column);

    /// <summary>Empty for NULL.</summary>
    public string Text(int column) => TextOrNull(column) ?? "";

    public string? TextOrNull(int column) => raw.sqlite3_column_text(handle, column).utf8_to_string();

    /// <summary>The bytes, which last until the next step.</summary>
    public ReadOnlySpan<byte> Bytes(int column) => raw.sqlite3_column_blob(handle, column);

    public void Dispose() => handle.Dispose();

    private bool IsNull(int column) => raw.sqlite3_column_type(handle, column) == raw.SQLITE_NULL;
}
