using System.Text;
using TranslitMl.Formats;
using TranslitMl.Storage;
using TranslitMl.Text;

namespace TranslitMl.Origins;

/// <summary>A term with one of its originals.</summary>
/// <param name="Term">The Chinese spelling.</param>
/// <param name="Original">Null says that the term has no known original, so that none is to be guessed.</param>
public sealed record GlossaryEntry(string Term, Original? Original)
{
    /// <summary>What the term names.</summary>
    public TermKind Kind { get; init; }

    /// <summary>The names of the sources that attest the pair, separated by commas.</summary>
    public string Sources { get; init; } = "";
}

/// <summary>Terms with their originals. Immutable and thread-safe.</summary>
/// <example><code>
/// var mine = new Glossary([new GlossaryEntry("摩竭", new Original("makara"))]);
/// var fromFile = Glossary.Read("my-terms.tsv");
/// </code></example>
public sealed class Glossary
{
    private readonly ILookup<string, GlossaryEntry> _byFoldedTerm;

    /// <summary>Of a term's several originals, the likeliest is to come first.</summary>
    public Glossary(IEnumerable<GlossaryEntry> entries)
    {
        ArgumentNullException.ThrowIfNull(entries);
        Entries = [.. entries];
        _byFoldedTerm = Entries.ToLookup(entry => Fold(entry.Term));
    }

    /// <summary>No terms.</summary>
    public static Glossary Empty { get; } = new([]);

    /// <summary>In the order given.</summary>
    public IReadOnlyList<GlossaryEntry> Entries { get; }

    /// <summary>
    /// Reads a table with a column of terms and one of originals. A header may name the columns <c>sanskrit</c>,
    /// <c>pali</c>, <c>kind</c> and <c>sources</c>. A row without an original says that the term has none.
    /// </summary>
    /// <param name="path">A table in any form that docs/formats.md describes.</param>
    /// <param name="encoding">The file's encoding; by default the bytes decide.</param>
    /// <exception cref="InputException">The file cannot be read, or lacks either column.</exception>
    public static Glossary Read(string path, Encoding? encoding = null)
    {
        using var input = TextInput.Open(path, encoding);
        return new Glossary(GlossaryTable.Read(input));
    }

    /// <summary>The entries of a term as it is written, or else those of its forms in variant characters.</summary>
    public IReadOnlyList<GlossaryEntry> Find(string term)
    {
        ArgumentNullException.ThrowIfNull(term);
        if (Entries.Count == 0)
        {
            return [];
        }

        var variants = _byFoldedTerm[Fold(term)].ToList();
        return variants.FindAll(entry => entry.Term == term) is [_, ..] exact ? exact : variants;
    }

    /// <summary>The same for all the ways to write a term in variant characters.</summary>
    internal static string Fold(string term) => Characters.ToText(CharacterVariants.FoldNormalized(term));

    internal static int Fold(int scalar) =>
        CharacterVariants.FoldNormalized(char.ConvertFromUtf32(scalar)) is [var folded] ? folded : scalar;

    internal static Glossary Load(ModelReader reader) => new(reader.ReadList(() =>
    {
        var term = reader.ReadString();
        var form = reader.ReadString();
        var pali = reader.ReadString();
        var original = form.Length == 0 ? null : new Original(form, pali.Length == 0 ? null : pali);
        return new GlossaryEntry(term, original) { Kind = reader.ReadEnum<TermKind>(), Sources = reader.ReadString() };
    }));

    internal void Save(ModelWriter writer) => writer.WriteList(Entries, entry =>
    {
        writer.Write(entry.Term);
        writer.Write(entry.Original?.Form ?? "");
        writer.Write(entry.Original?.Pali ?? "");
        writer.Write((int)entry.Kind);
        writer.Write(entry.Sources);
    });
}
