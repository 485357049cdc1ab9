using Microsoft.ML;
using TranslitMl.Origins;

namespace TranslitMl.Models;

public static partial class Pretrained
{
    private static readonly Lazy<ITransformer> ToIndicModel = Embedded("to-indic");
    private static readonly Lazy<Glossary> ShippedGlossary = new(ReadGlossary);
    private static readonly Lazy<OriginResolver> DefaultResolver = new(() => Origins(new OriginOptions()));

    /// <summary>Says which Indic word a term writes, from glossaries, footnotes and sound.</summary>
    /// <param name="options">
    /// Your own glossary and headwords. The shipped glossary is used unless they name another.
    /// </param>
    /// <example><code>
    /// Console.WriteLine(Pretrained.Origins().Find("三昧")?.Word);
    /// var bySound = Pretrained.Origins(new OriginOptions { Glossary = Glossary.Empty });
    /// </code></example>
    public static OriginResolver Origins(OriginOptions? options = null) => options is null
        ? DefaultResolver.Value
        : new OriginResolver(ToIndicModel.Value, options with { Glossary = options.Glossary ?? IndicGlossary() });

    /// <summary>
    /// The shipped, model-labelled glossary of the canon's commonest transliterations. Strings that are known to be
    /// no terms are in it too, without an original.
    /// </summary>
    public static Glossary IndicGlossary() => ShippedGlossary.Value;

    /// <summary>
    /// The model that finds Sanskrit or Pali words by sound alone. <see cref="Origins"/> puts known answers before its.
    /// </summary>
    /// <param name="top">The most answers for a term.</param>
    /// <param name="candidates">
    /// Words to rank, with or without diacritics. Without them, it gives likely words in IAST.
    /// </param>
    public static NameConverter ToIndic(int top = 10, IEnumerable<string>? candidates = null) =>
        new(ToIndicModel.Value, top, candidates);

    /// <summary>Groups the spellings of Indic words: by the shipped glossary, and the rest by sound.</summary>
    /// <param name="numberOfThreads">By default, every core.</param>
    public static SpellingGrouper SpellingGrouper(int? numberOfThreads = null) =>
        TranslitMl.SpellingGrouper.For(Origins(), numberOfThreads);

    // The files are ours and regular, so they skip the tolerant reader and its cost at start-up.
    private static Glossary ReadGlossary() => new(
    [
        .. ReadGlossaryRows("terms").Select(ToEntry),
        .. ReadGlossaryRows("other-languages").Select(ToEntryInOtherLanguage),
        .. ReadGlossaryRows("non-terms").Select(cells => new GlossaryEntry(cells[0], null)),
    ]);

    private static GlossaryEntry ToEntry(string[] cells) => new(cells[0], GlossaryTable.ToOriginal(cells[1], cells[2]))
    {
        Kind = GlossaryTable.ToKind(cells[3]),
        Sources = cells[4],
    };

    private static GlossaryEntry ToEntryInOtherLanguage(string[] cells) =>
        new(cells[0], new Original($"{cells[1]} ({cells[2]})")) { Kind = GlossaryTable.ToKind(cells[3]) };

    private static IEnumerable<string[]> ReadGlossaryRows(string name)
    {
        var file = typeof(Pretrained).Assembly.GetManifestResourceStream($"glossary-{name}.tsv")!;
        using var reader = new StreamReader(file);
        return reader.ReadToEnd().Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
            .Skip(1).Select(line => line.Split('\t'));
    }
}
