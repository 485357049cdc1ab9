using Microsoft.ML;
using TranslitMl.Formats;
using TranslitMl.Names;
using TranslitMl.Origins.Ranking;
using TranslitMl.Origins.Words;
using TranslitMl.Storage;

namespace TranslitMl.Origins;

/// <summary>
/// Says which Indic word a term writes, from the best <see cref="Basis"/> that it has: the user's glossary, the
/// edition's footnotes, the general glossary, a real word that sounds right, or a guess. Safe for concurrent use.
/// </summary>
/// <example><code>
/// var resolver = Pretrained.Origins();
/// var origin = resolver.Find("舍利弗");
/// Console.WriteLine($"{origin?.Word} {origin?.Basis} {origin?.Confidence:F2}");
/// var spellings = resolver.FindSpellings("Sariputta").Select(spelling => spelling.Term);
/// </code></example>
public sealed class OriginResolver
{
    /// <summary>
    /// The confidence below which <see cref="Find"/>, the step and the tool's reports give no original.
    /// </summary>
    public const float DefaultMinimumConfidence = 0.7f;

    private readonly KnownOrigins _known;
    private readonly Glossary _edition;
    private readonly Lazy<string[]> _headwords;
    private readonly Lazy<KnownWords> _words;
    private readonly Lazy<ILookup<Original, string>> _spellings;

    /// <summary>Wraps a model of Indic originals.</summary>
    /// <param name="model">A pipeline fitted by one of the <see cref="IndicTrainers"/>.</param>
    /// <param name="options">Glossaries and headwords. Without them, it goes by sound alone.</param>
    /// <exception cref="InputException">The model is of another kind.</exception>
    public OriginResolver(ITransformer model, OriginOptions? options = null)
        : this(ModelIn(model) ?? throw WrongModel(), options ?? new OriginOptions())
    {
    }

    internal OriginResolver(IndicModel model, OriginOptions options)
    {
        Model = model;
        _known = new KnownOrigins(options.UserGlossary, options.Glossary ?? Glossary.Empty, model.Lexicon);
        _edition = Glossary.Empty;
        _headwords = new(() => [.. options.Headwords]);
        _words = new(() =>
            new KnownWords(KnownWords.ToVocabulary(_headwords.Value), KnownWords.ToVocabulary(_known.Words)));
        _spellings = new(IndexSpellings);
    }

    private OriginResolver(OriginResolver other, Glossary edition)
    {
        Model = other.Model;
        _known = other._known;
        _edition = edition;
        _headwords = other._headwords;
        _words = other._words;
        _spellings = new(IndexSpellings);
    }

    internal IndicModel Model { get; }

    /// <summary>
    /// The best answer, or null for "unknown" if its confidence is below <paramref name="minimumConfidence"/>.
    /// </summary>
    public Origin? Find(string term, float minimumConfidence = DefaultMinimumConfidence) =>
        Resolve(term, top: 1) is [var best] && best.Confidence >= minimumConfidence ? best : null;

    /// <summary>Up to <paramref name="top"/> different originals, best first, however unlikely they are.</summary>
    public IReadOnlyList<Origin> Resolve(string term, int top = 10)
    {
        ArgumentNullException.ThrowIfNull(term);
        ArgumentOutOfRangeException.ThrowIfLessThan(top, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(top, NameTransformer.MaximumGenerated);
        var known = LookUp(term);
        return ToOrigins(term, known, known.Answers.Count >= top ? [] : Suggest(term, top), top);
    }

    /// <summary>
    /// Every original that the glossaries and the footnotes give a term, best first. Nothing is searched.
    /// </summary>
    public IReadOnlyList<Origin> FindKnown(string term)
    {
        ArgumentNullException.ThrowIfNull(term);
        return ToOrigins(term, LookUp(term), [], int.MaxValue);
    }

    /// <summary>Whether a glossary says that this is no term, or one whose original is not known.</summary>
    public bool IsDeclaredUnknown(string term)
    {
        ArgumentNullException.ThrowIfNull(term);
        return LookUp(term).IsDeclaredUnknown;
    }

    /// <summary>
    /// The known entries for a word in either language, with or without diacritics, in Latin letters or Devanagari.
    /// One with exactly that form comes first; the others differ from it in diacritics or in a case ending.
    /// </summary>
    public IReadOnlyList<Original> FindOriginals(string word)
    {
        ArgumentNullException.ThrowIfNull(word);
        var key = Original.SearchKey(word);
        var glossed = _edition.Entries.SelectMany(entry => LookUp(entry.Term).Answers)
            .Where(answer => Original.SearchKey(answer.Word) == key).Select(answer => answer.Original);
        return [.. _known.Index.Find(word).Concat(glossed).Distinct()];
    }

    /// <summary>
    /// The terms that the glossaries and the footnotes give for each of <see cref="FindOriginals"/>, surest first.
    /// </summary>
    public IReadOnlyList<Origin> FindSpellings(string word) =>
    [
        .. from original in FindOriginals(word)
           from term in SpellingsOf(original)
           from origin in FindKnown(term)
           where origin.Original == original
           orderby origin.Score descending
           select origin,
    ];

    /// <summary>
    /// Orders your own terms as spellings of a word: first those that are known to write it, then the rest by how well
    /// they fit its sound. The score of those is the log of their probability among all the terms given.
    /// </summary>
    public IReadOnlyList<Origin> RankSpellings(string word, IEnumerable<string> terms)
    {
        ArgumentNullException.ThrowIfNull(terms);
        return SpellingRanker.Rank(this, word, [.. terms.Distinct()]);
    }

    /// <summary>
    /// Which letters of a word each character of a term writes. Characters with no reading are left out.
    /// </summary>
    public IReadOnlyList<Syllable> Align(string term, string word)
    {
        ArgumentNullException.ThrowIfNull(term);
        ArgumentNullException.ThrowIfNull(word);
        return Model.Align(term, word);
    }

    /// <summary>
    /// How much likelier the term is for this word than for any, as a natural log. A transliteration has about 3 for
    /// each character, and a translation less than 0.
    /// </summary>
    public float Fit(string term, string word)
    {
        ArgumentNullException.ThrowIfNull(term);
        ArgumentNullException.ThrowIfNull(word);
        return Model.Fit(term, word);
    }

    /// <summary>Each character's Middle Chinese readings, first the one that a transcriber meant.</summary>
    /// <param name="term">The characters.</param>
    /// <param name="word">
    /// Their original. Without it, the first reading is the one that transcribers meant most often.
    /// </param>
    public IReadOnlyList<CharacterReadings> GetReadings(string term, string? word = null)
    {
        ArgumentNullException.ThrowIfNull(term);
        return Model.ChooseReadings(term, word);
    }

    /// <summary>The transliterations that an edition's footnotes gloss, for <see cref="WithEdition"/>.</summary>
    /// <param name="passages">A text as <c>Passages.Read</c> gives it. Only TEI files have footnotes.</param>
    public Glossary ReadFootnotes(IEnumerable<Passage> passages)
    {
        ArgumentNullException.ThrowIfNull(passages);
        return new Footnotes(Model, _known).Read(passages);
    }

    /// <summary>
    /// The same resolver for one edition, whose pairs come after the user's. It costs next to nothing.
    /// </summary>
    public OriginResolver WithEdition(Glossary footnotes)
    {
        ArgumentNullException.ThrowIfNull(footnotes);
        return new OriginResolver(this, footnotes);
    }

    /// <summary>Null if the pipeline has no model that a resolver can use.</summary>
    internal static IndicModel? ModelIn(ITransformer model)
    {
        ArgumentNullException.ThrowIfNull(model);
        return ModelFile.Steps(model).Select(step => step switch
        {
            NameTransformer names => names.Model as IndicModel,
            OriginTransformer origins => origins.Resolver.Model,
            _ => null,
        }).LastOrDefault(found => found is not null);
    }

    internal static OriginResolver Load(ModelReader reader)
    {
        var model = NameModels.Load(reader) as IndicModel;
        ModelReader.Require(model is not null, "a resolver has a model of originals");
        var options = new OriginOptions
        {
            UserGlossary = Glossary.Load(reader),
            Glossary = Glossary.Load(reader),
            Headwords = reader.ReadStrings(),
        };
        return new OriginResolver(model, options).WithEdition(Glossary.Load(reader));
    }

    internal void Save(ModelWriter writer)
    {
        Model.Save(writer);
        _known.User.Save(writer);
        _known.General.Save(writer);
        writer.WriteStrings(_headwords.Value);
        _edition.Save(writer);
    }

    internal IEnumerable<string> SpellingsOf(Original original) => _spellings.Value[original];

    internal TableAnswers LookUp(string term) => _known.Find(term, _edition);

    internal Suggestion[] Suggest(string term, int count) => Model.Suggest(term, _words.Value, count);

    /// <summary>The known answers, and after them those found by sound, which share the doubt that is left.</summary>
    internal Origin[] ToOrigins(string term, TableAnswers known, Suggestion[] suggestions, int top)
    {
        var origins = known.Answers.ConvertAll(answer => new Origin(term, answer, MathF.Log(answer.Confidence), Align));
        var knownForms = known.Answers.SelectMany(answer => answer.Original.Forms).Select(IndicForms.Plain).ToHashSet();

        // The Sanskrit and the Pali of one entry are one answer.
        var sameWords = suggestions
            .Where(word => knownForms.Count == 0 || !knownForms.Contains(IndicForms.Plain(word.Word)))
            .GroupBy(word => _known.Index.FindIast(word.Word) ?? new Original(word.Word))
            .Select(same => (Words: same, Share: same.Sum(word => MathF.Exp(word.Score))))
            .OrderByDescending(same => same.Share);
        foreach (var (words, share) in sameWords.Take(top))
        {
            var confidence = known.Doubt * Math.Min(1, words.Sum(word => word.Confidence));
            var basis = words.First().IsRealWord ? Basis.Lexicon : Basis.Guess;
            var score = Math.Clamp(MathF.Log(share), words.First().Score, 0) + MathF.Log(known.Doubt);
            origins.Add(new Origin(term, new Answer(words.Key.Form, words.Key, basis, confidence), score, Align));
        }

        return [.. origins.Take(top)];
    }

    private static InputException WrongModel() =>
        new("the model cannot resolve originals: that takes one from Trainers.Originals or `translit train to-indic`");

    private ILookup<Original, string> IndexSpellings() => (
        from term in _known.User.Entries.Concat(_edition.Entries).Concat(_known.General.Entries)
            .Select(entry => entry.Term).Distinct()
        from answer in LookUp(term).Answers
        select (answer.Original, Term: term)).ToLookup(pair => pair.Original, pair => pair.Term);
}
