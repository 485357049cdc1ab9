using System.Numerics.Tensors;
using TranslitMl.Formats;
using TranslitMl.Survey.Attribution;
using TranslitMl.Survey.Building;

namespace TranslitMl.Survey.Queries;

/// <summary>Ranks translators for a text.</summary>
internal sealed class TranslatorQuery(SurveyReader survey, StyleModel model, int? minimumWorks)
{
    /// <summary>With fewer works, a translator's habits cannot be told from his subjects.</summary>
    private const int EnoughWorks = 10;

    /// <summary>A survey with fewer translators of enough works is small, and then all are ranked.</summary>
    private const int EnoughTranslators = 5;

    private const int LinesForATerm = 5;

    private readonly int _minimumWorks =
        minimumWorks ?? (model.TranslatorsOf(EnoughWorks).Count >= EnoughTranslators ? EnoughWorks : 1);

    public TranslatorRanking RankWork(long id, int top)
    {
        var work = survey.WorkOf(id);
        var profile = Profile.Read(survey.Database, id);
        return Rank(work, id, profile, top, term => survey.LinesOf(term, work, Roles.MainText, LinesForATerm));
    }

    public TranslatorRanking RankFile(
        TextInput input, TransliterationExtractor extractor, ReadingOptions options, int top)
    {
        var source = Source.Of(input.Name);
        var wording = new Wording();
        var occurrences = new List<Occurrence>();
        string? code = null;
        foreach (var part in Part.Read(input, source, options))
        {
            code ??= part.WorkCode;
            if (code != part.WorkCode)
            {
                var cause = $"the file has several works ({code}, {part.WorkCode}); give one";
                throw new InputException(input.Name, null, cause);
            }

            var findings = Findings.In(part, extractor);
            wording.AddStored(findings.Wording);
            occurrences.AddRange(findings.Occurrences.Where(occurrence => occurrence.Role == Roles.MainText));
        }

        code ??= source.Name;
        var id = survey.IdOfCode(code);
        var work = id is null
            ? new Work(code, Title: "", Translator: "", Dynasty: "", Years: null, IsDoubtful: false)
            : survey.WorkOf(id.Value);
        var byTerm = occurrences.ToLookup(occurrence => occurrence.Term);
        var profile = new Profile(byTerm.Select(term => (term.Key, term.Count())), wording);
        return Rank(work, id, profile, top, term => byTerm[term].Take(LinesForATerm).Select(ToLine));

        ConcordanceLine ToLine(Occurrence found) =>
            new(work, found.Line, found.Left, found.Term, found.Right, found.Role);
    }

    /// <summary>Each work of a ranked translator, left out in its turn; the clearest disagreements first.</summary>
    public List<Ascription> CheckAscriptions(int minimumTerms)
    {
        var candidates = model.TranslatorsOf(_minimumWorks);
        RequireChoice(candidates.Count);
        var ascriptions = new List<Ascription>();
        foreach (var (position, work) in model.Works.Index())
        {
            if (work.DistinctTerms < minimumTerms || !candidates.Contains(work.Translator))
            {
                continue;
            }

            var ranked = model.RankLeavingOut(position, candidates);
            if (ranked is [var first, var second, ..] && ranked.Exists(score => score.Translator == work.Translator))
            {
                var lead = first.Score - second.Score;
                ascriptions.Add(new Ascription(survey.WorkOf(work.Id), work.Translator, first.Translator, lead));
            }
        }

        return [.. ascriptions.OrderBy(checkedWork => checkedWork.Agrees).ThenByDescending(work => work.Lead)];
    }

    private void RequireChoice(int translators)
    {
        if (translators < 2)
        {
            var cause = $"the survey has no two translators with {_minimumWorks} or more works to compare with; "
                + "a catalogue can name them";
            throw new InputException(survey.Database.Path, null, cause);
        }
    }

    private TranslatorRanking Rank(
        Work work, long? id, Profile profile, int top, Func<string, IEnumerable<ConcordanceLine>> linesOf)
    {
        var position = Array.FindIndex(model.Works, known => known.Id == id);
        var vector = model.Features.Vectorize(profile);
        var similarities = model.Similarities(vector);
        var leftOut = model.LeaveOut(StyleModel.FindVersions(similarities), position >= 0 ? position : null);
        var candidates = model.TranslatorsOf(_minimumWorks).FindAll(name => model.CountWorks(name, leftOut) > 0);
        RequireChoice(candidates.Count);
        if (vector.Count == 0)
        {
            return new TranslatorRanking(work, profile.Spellings.Count, _minimumWorks, []);
        }

        var evidence = new Evidence(survey, model, profile, vector, leftOut);
        var scores = candidates.Select(Score)
            .OrderByDescending(score => score.Score)
            .ThenBy(score => score.Translator, StringComparer.Ordinal)
            .ToList();
        var best = scores
            .Take(top)
            .Select((score, index) => evidence.Explain(score with { Rank = index + 1 }))
            .ToList();

        var ascribed = work.Translator.Split('、')[0];
        var terms = best.SelectMany(score => score.For.Concat(score.Against)).Select(term => term.Term);
        return new TranslatorRanking(work, profile.Spellings.Count, _minimumWorks, best)
        {
            Lead = scores[0].Score - scores[1].Score,
            Versions = [.. leftOut.Positions.Except([position]).Select(other => survey.WorkOf(model.Works[other].Id))],
            Lines = [.. terms.Distinct().SelectMany(linesOf)],
            OmitsAscribedTranslator = ascribed.Length > 0 && !candidates.Contains(ascribed),
        };

        TranslatorScore Score(string name)
        {
            var score = TensorPrimitives.Dot(model.Coefficients(name, leftOut), similarities);
            return new TranslatorScore(Rank: 0, name, score, model.CountWorks(name, leftOut));
        }
    }
}
