using TranslitMl.Datasets;
using TranslitMl.Survey;
using TranslitMl.Survey.Attribution;
using TranslitMl.Survey.Queries;
using TranslitMl.Survey.Storage;

namespace TranslitMl.Benchmarks;

/// <summary>How often the catalogue's translator comes first for a work that is left out, beside a baseline.</summary>
internal static class SurveyAscriptions
{
    private const int EnoughWorks = 10;

    /// <param name="arguments">A survey to score. Without one, the canon's is built.</param>
    public static void Run(string[] arguments)
    {
        using var folder = new TemporaryFolder();
        var path = arguments.FirstOrDefault(folder.File("canon.db"));
        if (arguments is [])
        {
            var canon = Corpora.Open("canon");
            var options = new SurveyOptions { Catalogs = [canon.PathOf("canon/catalog.tsv")] };
            SurveyBuilder.Build(canon.CanonFiles, path, options);
        }

        using var database = SurveyFormat.OpenToRead(path);
        var survey = new SurveyReader(database);
        var works = StyleStore.ListWorks(database);
        works.RemoveAll(work => IsLargePerfectionOfWisdom(survey.WorkOf(work.Id).Code));
        foreach (var roles in new[] { Roles.MainText, Roles.All })
        {
            var terms = works.ToDictionary(work => work.Id, work => Profile.ReadTerms(database, work.Id, roles));
            var scored = works.Where(work => terms[work.Id].Count >= CanonSurvey.EnoughTerms)
                .GroupBy(work => work.Translator)
                .Where(own => own.Count() >= EnoughWorks)
                .SelectMany(own => own)
                .ToList();
            var translators = scored.DistinctBy(work => work.Translator).Count();
            Console.WriteLine($"Terms of roles {roles}: {scored.Count} works of {translators} translators");

            var baseline = Centroids(scored, work => terms[work.Id].Select(term => term.Term));
            Print("TF-IDF, nearest centroid", baseline);
            var spellings = StyleTrainer.Train(works, id => new Profile(terms[id], new Wording()));
            Print("spellings alone", LeaveEachOut(spellings, scored));
            var full = StyleTrainer.Train(works, id => new Profile(terms[id], Profile.ReadWording(database, id)));
            var results = LeaveEachOut(full, scored);
            Print("spellings and wording", results);
            Print("  with a clear lead", results.FindAll(result => result.Lead >= TranslatorRanking.ClearLead));
            foreach (var dynasty in results.GroupBy(result => survey.WorkOf(result.Work.Id).Dynasty))
            {
                Print($"  in {dynasty.Key}", [.. dynasty]);
            }
        }
    }

    /// <summary>It is one work in many parts, each of which would give the others away.</summary>
    private static bool IsLargePerfectionOfWisdom(string work) => work.StartsWith("T0220", StringComparison.Ordinal);

    private static void Print(string name, List<Result> results)
    {
        var right = results.Count(result => result.Closest == result.Work.Translator);
        Console.WriteLine($"  {name}: {right} of {results.Count}, {100.0 * right / results.Count:F1}%");
    }

    private static List<Result> LeaveEachOut(StyleModel model, List<Translation> scored)
    {
        var translators = scored.Select(work => work.Translator).Distinct().ToList();
        return scored.ConvertAll(work =>
        {
            var position = Array.FindIndex(model.Works, known => known.Id == work.Id);
            var ranked = model.RankLeavingOut(position, translators);
            return new Result(work, ranked[0].Translator, ranked[0].Score - ranked[1].Score);
        });
    }

    /// <summary>The cosine to the sum of each translator's other works. A term counts once, which does best.</summary>
    private static List<Result> Centroids(List<Translation> works, Func<Translation, IEnumerable<string>> termsOf)
    {
        var spread = works.SelectMany(termsOf).CountBy(term => term).ToDictionary();
        var vectors = works.ToDictionary(work => work, Vectorize);
        var centroids = works.GroupBy(work => work.Translator).ToDictionary(own => own.Key, Sum);
        var squares = centroids.ToDictionary(centroid => centroid.Key, centroid => Square(centroid.Value));
        return works.ConvertAll(work => new Result(work, centroids.Keys.MaxBy(name => Cosine(work, name))!, Lead: 0));

        Dictionary<string, double> Vectorize(Translation work)
        {
            var weights = termsOf(work).Where(term => spread[term] > 1)
                .ToDictionary(term => term, term => Math.Log((double)works.Count / spread[term]));
            var length = Math.Sqrt(Square(weights));
            return weights.ToDictionary(term => term.Key, term => term.Value / length);
        }

        Dictionary<string, double> Sum(IEnumerable<Translation> own) => own
            .SelectMany(work => vectors[work])
            .AggregateBy(term => term.Key, 0.0, (sum, term) => sum + term.Value)
            .ToDictionary();

        double Cosine(Translation work, string name)
        {
            var dot = vectors[work].Sum(term => term.Value * centroids[name].GetValueOrDefault(term.Key));
            if (name != work.Translator)
            {
                return dot / Math.Sqrt(squares[name]);
            }

            // The work's own vector, of length 1, is taken out of the sum.
            return (dot - 1) / Math.Sqrt(squares[name] - (2 * dot) + 1);
        }
    }

    private static double Square(Dictionary<string, double> vector) => vector.Values.Sum(value => value * value);

    private sealed record Result(Translation Work, string Closest, double Lead);
}
