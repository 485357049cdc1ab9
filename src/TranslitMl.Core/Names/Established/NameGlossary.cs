using TranslitMl.Formats;
using TranslitMl.Names.Established;
using TranslitMl.Storage;

namespace TranslitMl.Names;

/// <summary>
/// Names whose forms are known, which a converter gives before anything that it finds by sound. One glossary serves
/// both directions. Immutable and thread-safe.
/// </summary>
/// <example>
/// <code>
/// var mine = new NameGlossary([new NameEntry("Abercrombie", ["艾伯康"])]);
/// var answers = Pretrained.ToChinese().WithGlossary(mine).Convert("John Abercrombie");
/// </code>
/// </example>
public sealed class NameGlossary
{
    private readonly Lazy<KnownName[]> _names;
    private readonly Lazy<GlossaryIndex> _byEnglish;
    private readonly Lazy<GlossaryIndex> _byChinese;

    /// <summary>A glossary of these names, each in one script with its forms in the other, best first.</summary>
    /// <exception cref="ArgumentException">A name and one of its forms are both in Chinese, or neither is.</exception>
    public NameGlossary(IEnumerable<NameEntry> entries)
        : this(Basis.User, new Lazy<KnownName[]>(FromEntries(entries)))
    {
    }

    private NameGlossary(Basis basis, Lazy<KnownName[]> names)
    {
        Basis = basis;
        _names = names;
        _byEnglish = new(() => GlossaryIndex.ByEnglish(names.Value));
        _byChinese = new(() => GlossaryIndex.ByChinese(names.Value));
    }

    /// <summary>The number of rows.</summary>
    public int Count => _names.Value.Length;

    internal Basis Basis { get; }

    /// <summary>
    /// Reads pairs as <see cref="NameFiles.Read"/> does, or a table with the columns <c>english</c>, <c>mainland</c>,
    /// <c>taiwan</c> and, if you like, <c>kind</c>. In that table, <c>|</c> parts the forms in a cell.
    /// </summary>
    /// <exception cref="InputException">
    /// The file cannot be read, is empty, or has a row without both scripts.
    /// </exception>
    public static NameGlossary Read(string path)
    {
        using var input = TextInput.Open(path);
        return Read(input);
    }

    internal static NameGlossary Read(TextInput input) =>
        new(Basis.User, new Lazy<KnownName[]>(KnownNameFile.Read(input)));

    /// <summary>The shipped table, which is read when it is first needed.</summary>
    internal static NameGlossary Shipped(Func<TextInput> open) => new(Basis.Glossary, new Lazy<KnownName[]>(() =>
    {
        using var input = open();
        return KnownNameFile.Read(input);
    }));

    internal static NameGlossary Load(ModelReader reader)
    {
        var basis = reader.ReadEnum<Basis>();
        var names = reader.ReadList(() => KnownName.Load(reader));
        return new(basis, new Lazy<KnownName[]>(names));
    }

    internal void Save(ModelWriter writer)
    {
        writer.Write((int)Basis);
        writer.WriteList(_names.Value, name => name.Save(writer));
    }

    /// <summary>The forms of a name in the other script, best first.</summary>
    internal IEnumerable<string> Find(string name, NamePlace place, NameDirection direction, ChineseScript script) =>
        direction == NameDirection.ToChinese
            ? _byEnglish.Value.Find(name, place).SelectMany(known => known.InChinese(script))
            : _byChinese.Value.Find(name, place).SelectMany(known => known.English);

    private static KnownName[] FromEntries(IEnumerable<NameEntry> entries)
    {
        ArgumentNullException.ThrowIfNull(entries);
        var names = new List<KnownName>();
        foreach (var (name, forms) in entries)
        {
            var isChinese = Cells.HasChinese(name);
            if (Array.Find(forms, form => Cells.HasChinese(form) == isChinese) is { } stray)
            {
                throw new ArgumentException(
                    $"One of '{name}' and '{stray}' must be in Chinese characters.", nameof(entries));
            }

            names.AddRange(
                forms.Select(form => isChinese ? KnownName.OfPair(form, name) : KnownName.OfPair(name, form)));
        }

        return [.. names];
    }
}
