using System.Globalization;
using System.Text;
using TranslitMl.Formats.Editions;

namespace TranslitMl.Formats;

/// <summary>
/// Unicode forms of the characters that CBETA writes by number (<c>CB00069</c>) or by composition (<c>[口*栗]</c>).
/// </summary>
/// <example>
/// <code>
/// var options = new ReadingOptions { RareCharacters = RareCharacters.Load("gaiji.tsv") };
/// </code>
/// </example>
public sealed class RareCharacters
{
    /// <summary>The printer's mark for a character that the type case lacks.</summary>
    internal const string Unknown = "〓";

    /// <summary>The mark for a character that cannot be made out in the book.</summary>
    internal const string Lost = "□";

    // CBETA gives the character CBn the private-use code point U+F0000 + n.
    private const int PrivateUseBase = 0xF0000;
    private const int LastPrivateUse = 0xFFFFD;

    // In order of preference: the character itself, then its standard form in Unicode or in Big5.
    private static readonly string[] FormColumns = ["uni_char", "norm_uni_char", "norm_big5_char"];

    private readonly Dictionary<string, string> _forms = [];

    private RareCharacters()
    {
    }

    internal static RareCharacters None { get; } = new();

    /// <summary>
    /// Reads a table with the columns <c>id</c> and <c>uni_char</c>, and perhaps <c>norm_uni_char</c>,
    /// <c>norm_big5_char</c> and <c>composition</c>.
    /// </summary>
    /// <exception cref="InputException">The file cannot be read, or is not such a table.</exception>
    public static RareCharacters Load(string path)
    {
        using var input = TextInput.Open(path);
        return Load(input);
    }

    internal static RareCharacters Load(TextInput input)
    {
        var table = Table.Read(input, ["id", .. FormColumns]);
        var id = table.Column("id");
        var composition = table.Column("composition");
        var forms = Array.ConvertAll(FormColumns, name => table.Column(name));
        if (id < 0 || forms[0] < 0)
        {
            const string Cause = "a table of rare characters needs the columns 'id' and 'uni_char'";
            throw new InputException(input.Name, null, Cause);
        }

        var characters = new RareCharacters();
        foreach (var row in table.Rows)
        {
            var form = forms.Select(column => row[column]).FirstOrDefault(cell => cell.Length > 0)
                ?? None.ById(row[id]);
            characters._forms[row[id]] = form;
            if (row[composition].Length > 0)
            {
                characters._forms.TryAdd(row[composition], form);
            }
        }

        return characters;
    }

    internal static bool IsTable(ReadOnlySpan<char> start) =>
        start.StartsWith("id\tuni_char", StringComparison.OrdinalIgnoreCase);

    internal string ById(string id) => _forms.GetValueOrDefault(id) ?? PrivateUseForm(id) ?? Unknown;

    /// <summary>Whether the table has this composition. A few, such as <c>[○─○]</c>, do not look like one.</summary>
    internal bool HasComposition(ReadOnlySpan<char> composition) =>
        _forms.GetAlternateLookup<ReadOnlySpan<char>>().ContainsKey(composition);

    internal string ByComposition(string composition) =>
        _forms.GetValueOrDefault(composition) ?? Compositions.Find(composition) ?? Unknown;

    private static string? PrivateUseForm(string id)
    {
        if (id is not ['C', 'B', .. var digits]
            || !int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            || number > LastPrivateUse - PrivateUseBase)
        {
            return null;
        }

        return new Rune(PrivateUseBase + number).ToString();
    }
}
