using TranslitMl.Text;

namespace TranslitMl.Phonology;

/// <summary>The Middle Chinese readings of characters, from the Guangyun. Immutable and thread-safe.</summary>
/// <example>
/// <code>
/// string? sound = MiddleChinese.Default.GetReading('解')?.Baxter;   // keaX
/// </code>
/// </example>
public sealed partial class MiddleChinese
{
    // A row of the built-in table has a reading's eight fields, the characters that usually have it, and the rest.
    private const int UsualCharactersField = 8;
    private const int OtherCharactersField = 9;

    private static readonly Lazy<MiddleChinese> BuiltIn = new(LoadBuiltIn);

    // Each character's readings, the usual one first.
    private readonly Dictionary<int, MiddleChineseReading[]> _readings;

    // For characters that the Guangyun lacks, and for representatives of variant classes: a form that it has.
    private readonly Dictionary<int, int> _headwords;

    private MiddleChinese(
        Dictionary<int, MiddleChineseReading[]> readings, IEnumerable<(int Variant, int Headword)> variants)
    {
        _readings = readings;
        _headwords = [];
        var sameClass = readings.Keys.Select(headword => (CharacterVariants.Fold(headword), headword));
        foreach (var (variant, headword) in variants.Concat(sameClass).Concat(Loans()))
        {
            if (!readings.ContainsKey(variant) && readings.ContainsKey(headword))
            {
                _headwords.TryAdd(variant, headword);
            }
        }
    }

    /// <summary>
    /// The built-in table. A character's usual reading is the one that its usual Mandarin reading descends from.
    /// </summary>
    public static MiddleChinese Default => BuiltIn.Value;

    /// <summary>
    /// The usual reading of a Unicode scalar, or null if the Guangyun has neither it nor a variant of it.
    /// </summary>
    public MiddleChineseReading? GetReading(int scalar) => Find(scalar) is [var usual, ..] ? usual : null;

    /// <summary>Every reading of a Unicode scalar, the usual one first.</summary>
    public IReadOnlyList<MiddleChineseReading> GetReadings(int scalar) => Find(scalar).AsReadOnly();

    /// <summary>Every scalar that has a reading, for a transformer to save.</summary>
    internal IEnumerable<int> Scalars
    {
        get
        {
            // A user's table may go beyond the built-in ones.
            var beyond = _readings.Keys.Concat(_headwords.Keys).Where(scalar => scalar >= EmbeddedTables.ScalarLimit);
            return Enumerable.Range(0, EmbeddedTables.ScalarLimit)
                .Concat(beyond)
                .Where(scalar => Find(scalar).Length > 0);
        }
    }

    private MiddleChineseReading[] Find(int scalar) =>
        FindExactly(scalar) ?? FindExactly(CharacterVariants.Fold(scalar)) ?? [];

    private MiddleChineseReading[]? FindExactly(int scalar) =>
        _readings.GetValueOrDefault(_headwords.GetValueOrDefault(scalar, scalar));

    private static MiddleChineseReading ToReading(string[] cells) =>
        new(cells[0], cells[1], cells[2], cells[3], cells[4], cells[5], cells[6], cells[7]);

    /// <summary>Characters that the Guangyun lacks, each with a looser variant that lends it a reading.</summary>
    private static IEnumerable<(int, int)> Loans() =>
        EmbeddedTables.ReadLines("guangyun-loans.txt")
            .Select(line => Characters.ToScalars(line))
            .Select(pair => (pair[0], pair[1]));

    private static MiddleChinese LoadBuiltIn()
    {
        var readings = new Dictionary<int, MiddleChineseReading[]>();
        foreach (var line in EmbeddedTables.ReadLines("guangyun.tsv"))
        {
            var fields = line.Split('\t');
            var reading = ToReading(fields);
            foreach (var scalar in Characters.ToScalars(fields[UsualCharactersField]))
            {
                readings[scalar] = [reading, .. readings.GetValueOrDefault(scalar, [])];
            }

            foreach (var scalar in Characters.ToScalars(fields[OtherCharactersField]))
            {
                readings[scalar] = [.. readings.GetValueOrDefault(scalar, []), reading];
            }
        }

        return new MiddleChinese(readings, []);
    }
}
