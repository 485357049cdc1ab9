using TranslitMl.Survey.Catalogue;
using TranslitMl.Survey.Storage;

namespace TranslitMl.Survey.Building;

/// <summary>Where a part stands: its row of <c>parts</c>, which is kept after its text is let go.</summary>
internal sealed class Placement(long id, Source source, Part part, string hash)
{
    private readonly string _file = part.First.File;
    private readonly long _start = part.First.Offset;
    private readonly long _length = part.Length;
    private readonly string _firstLine = part.First.Location;
    private readonly string _lastLine = part.Last.Location;
    private readonly OwnDescription _own = part.Describe();

    public long Id => id;

    public Source Source => source;

    public string Work { get; } = part.WorkCode;

    public void Write(Database database)
    {
        database.Execute("INSERT OR IGNORE INTO works (code) VALUES (?1)", Work);
        database.Execute(
            """
            INSERT INTO parts
            VALUES (?1, (SELECT id FROM works WHERE code = ?2), ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10, ?11, ?12)
            """,
            [
                id, Work, source.Given, _file, _start, _length, _firstLine, _lastLine,
                _own.Title, _own.Byline, _own.PrintedByline, hash,
            ]);
    }
}
