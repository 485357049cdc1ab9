// Another app's view of a model zip: it names no type of TranslitMl. Usage: Consumer ZIP TEXT
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.ML;
using Microsoft.ML;

var sentences = File.ReadLines(args[1]).Select(line => new Sentence { Text = line }).ToArray();
var ml = new MLContext();
var model = ml.Model.Load(args[0], out _);
Console.WriteLine($"Microsoft.ML {Package("Microsoft.ML")}, TranslitMl {Package("TranslitMl")}");

var scored = model.Transform(ml.Data.LoadFromEnumerable(sentences));
Print("Transform", ml.Data.CreateEnumerable<Found>(scored, reuseRowObject: false));

using var engine = ml.Model.CreatePredictionEngine<Sentence, Found>(model);
Print("Engine", sentences.Select(engine.Predict));

var services = new ServiceCollection().AddLogging();
services.AddPredictionEnginePool<Sentence, Found>().FromFile("extractor", args[0]);
using var provider = services.BuildServiceProvider();
var pool = provider.GetRequiredService<PredictionEnginePool<Sentence, Found>>();
var rounds = Enumerable.Range(0, 400).AsParallel().WithDegreeOfParallelism(8)
    .Select(_ => Describe(sentences.Select(sentence => pool.Predict("extractor", sentence))));
Console.WriteLine($"Pool {string.Join(" or ", rounds.Distinct())}");

static void Print(string way, IEnumerable<Found> rows) => Console.WriteLine($"{way} {Describe(rows)}");

static string Describe(IEnumerable<Found> rows) =>
    string.Join('|', rows.Select(row => string.Join(' ', (row.PredictedTerms ?? [])
        .Select((term, index) =>
            FormattableString.Invariant($"{term}@{row.PredictedStarts![index]}:{row.Confidences![index]:R}")))));

// The version that was really restored, as the app's list of dependencies records it.
static string Package(string name) =>
    File.ReadAllText(Path.Join(AppContext.BaseDirectory, "Consumer.deps.json")).Split($"\"{name}/")[1].Split('"')[0];

internal sealed class Sentence
{
    public string Text { get; set; } = "";
}

// ML.NET gives null for an empty vector.
internal sealed class Found
{
    public string[]? PredictedTerms { get; set; }

    public int[]? PredictedStarts { get; set; }

    public float[]? Confidences { get; set; }
}
