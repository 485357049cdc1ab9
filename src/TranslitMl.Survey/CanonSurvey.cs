using TranslitMl.Formats;
using TranslitMl.Models;
using TranslitMl.Survey.Attribution;
using TranslitMl.Survey.Queries;
using TranslitMl.Survey.Storage;

namespace TranslitMl.Survey;

/// <summary>
/// Asks who spelled a word how, and when, of a file that <see cref="SurveyBuilder"/> made. Each query sees one whole
/// state of the file, even during a build. It is safe for concurrent use, and answers one query at a time.
/// </summary>
/// <example><code>
/// using var survey = CanonSurvey.Open("canon.db");
/// foreach (var spelling in survey.FindSpellings("magadha"))
/// {
///     Console.WriteLine($"{spelling.Term} {spelling.Count} {spelling.FirstWork?.Years}");
/// }
/// </code></example>
public sealed class CanonSurvey : IDisposable
{
    /// <summary>The distinct terms below which a ranking of translators says little.</summary>
    public const int EnoughTerms = 20;

    private readonly Database _database;
    private readonly Lock _lock = new();
    private bool _isDisposed;

    private CanonSurvey(Database database) => _database = database;

    /// <summary>Opens a survey of this or any earlier format.</summary>
    /// <exception cref="InputException">The file is missing, is no survey, or is from a newer TranslitMl.</exception>
    public static CanonSurvey Open(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return new CanonSurvey(SurveyFormat.OpenToRead(path));
    }

    /// <summary>Every work, in the order of their codes.</summary>
    public IReadOnlyList<Work> GetWorks() => Read(survey => survey.AllWorks());

    /// <summary>The work with a code, such as T0099, T99 or T02n0099, or with a title.</summary>
    /// <exception cref="InputException">No work, or more than one, is called so.</exception>
    public Work FindWork(string work)
    {
        ArgumentNullException.ThrowIfNull(work);
        return Read(survey => survey.WorkOf(survey.FindWork(work)));
    }

    /// <summary>The spellings of a word: for each group, earliest first, the commonest spelling first.</summary>
    /// <param name="word">Sanskrit or Pali, with or without diacritics; or any of its Chinese spellings.</param>
    /// <param name="by">How to divide the counts.</param>
    /// <param name="roles">The parts of a book that attest a spelling for its translator and date.</param>
    /// <param name="lines">The works for which <see cref="Spelling.FirstLines"/> has a line.</param>
    public IReadOnlyList<Spelling> FindSpellings(
        string word, Grouping by = Grouping.None, Roles roles = Roles.MainText, int lines = 3)
    {
        ArgumentNullException.ThrowIfNull(word);
        ArgumentOutOfRangeException.ThrowIfNegative(lines);
        return Read(survey => new SpellingQuery(survey, by, roles, lines).Run(word.Trim()));
    }

    /// <summary>The terms that set a work apart from the rest of the survey, the most telling first.</summary>
    /// <param name="work">As for <see cref="FindWork"/>.</param>
    /// <param name="top">The most terms to give.</param>
    /// <param name="roles">The parts of each book to count.</param>
    public IReadOnlyList<DistinctiveTerm> FindDistinctiveTerms(string work, int top = 50, Roles roles = Roles.MainText)
    {
        ArgumentNullException.ThrowIfNull(work);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(top);
        return Read(survey => TermQuery.Run(survey, survey.FindWork(work), roles, top));
    }

    /// <summary>Which characters write which syllables, in terms whose original is attested.</summary>
    /// <param name="syllableOrCharacter">A character; or letters, of which plain ones match any diacritics.</param>
    /// <param name="by">How to divide the counts.</param>
    /// <param name="roles">The parts of each book to count.</param>
    public IReadOnlyList<Sound> FindSounds(
        string syllableOrCharacter, Grouping by = Grouping.None, Roles roles = Roles.MainText)
    {
        ArgumentNullException.ThrowIfNull(syllableOrCharacter);
        return Read(survey => SoundQuery.Run(survey, syllableOrCharacter.Trim(), by, roles));
    }

    /// <summary>A term's lines in a work, in order.</summary>
    /// <param name="term">The term, just as the text writes it.</param>
    /// <param name="work">As for <see cref="FindWork"/>.</param>
    /// <param name="top">The most lines to give.</param>
    /// <param name="roles">The parts of the book to look in.</param>
    public IReadOnlyList<ConcordanceLine> FindLines(
        string term, string work, int top = 100, Roles roles = Roles.MainText)
    {
        ArgumentNullException.ThrowIfNull(term);
        ArgumentNullException.ThrowIfNull(work);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(top);
        return Read(survey => survey.LinesOf(term, survey.WorkOf(survey.FindWork(work)), roles, top));
    }

    /// <summary>Ranks translators by how like theirs a work's spellings and wording are, leaving it out.</summary>
    /// <param name="work">As for <see cref="FindWork"/>.</param>
    /// <param name="top">The most translators to give.</param>
    /// <param name="minimumWorks">The works that a translator needs. By default ten, or in a small survey one.</param>
    /// <exception cref="InputException">The work is unknown, or there are no two translators to compare.</exception>
    public TranslatorRanking RankTranslators(string work, int top = 10, int? minimumWorks = null)
    {
        ArgumentNullException.ThrowIfNull(work);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(top);
        return Read(survey => AskOfTranslators(survey, minimumWorks).RankWork(survey.FindWork(work), top));
    }

    /// <summary>As <see cref="RankTranslators"/>, for a file with one work, which need not be in the survey.</summary>
    /// <param name="path">The file.</param>
    /// <param name="top">The most translators to give.</param>
    /// <param name="minimumWorks">The works that a translator needs.</param>
    /// <param name="options">The extractor that built the survey, and how to read the file.</param>
    public TranslatorRanking RankTranslatorsOfFile(
        string path, int top = 10, int? minimumWorks = null, SurveyOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(top);
        options ??= new SurveyOptions();
        using var input = TextInput.Open(path, options.Reading);
        var extractor = options.Extractor ?? Pretrained.Extractor();
        return Read(survey => AskOfTranslators(survey, minimumWorks).RankFile(input, extractor, options.Reading, top));
    }

    /// <summary>Finds whom each translation is most like when it is left out. Disagreements come first.</summary>
    /// <param name="minimumWorks">The works that a translator needs. By default ten, or in a small survey one.</param>
    /// <param name="minimumTerms">The distinct terms that a work needs.</param>
    public IReadOnlyList<Ascription> CheckAscriptions(int? minimumWorks = null, int minimumTerms = EnoughTerms) =>
        Read(survey => AskOfTranslators(survey, minimumWorks).CheckAscriptions(minimumTerms));

    /// <summary>Closes the file.</summary>
    public void Dispose()
    {
        lock (_lock)
        {
            _isDisposed = true;
            _database.Dispose();
        }
    }

    private static TranslatorQuery AskOfTranslators(SurveyReader survey, int? minimumWorks) =>
        new(survey, StyleStore.Load(survey.Database), minimumWorks);

    private T Read<T>(Func<SurveyReader, T> query)
    {
        lock (_lock)
        {
            ObjectDisposedException.ThrowIf(_isDisposed, this);
            return _database.Read(() => query(new SurveyReader(_database)));
        }
    }
}
