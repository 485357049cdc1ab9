// Fits the confidences of to-chinese and to-english on names/cedpane/dev.tsv; Pretrained.Names.cs holds the result.
// Then shows how often the shipped converters' first answers are right on the test file, by basis and by confidence.
//   dotnet run pipelines/name-confidence.cs
#:project ../src/TranslitMl.Models/TranslitMl.Models.csproj
#:project ../src/TranslitMl.Datasets/TranslitMl.Datasets.csproj
#:property PublishAot=false
using Microsoft.ML;
using Microsoft.ML.Calibrators;
using TranslitMl;
using TranslitMl.Datasets;
using TranslitMl.Models;
using TranslitMl.Names;

const float HighestProbability = 0.9999f;
const int Bands = 5;
var ml = new MLContext(seed: 1);
var data = Corpora.OrSamples("names");

List<Answer> laterForms = [];
Calibrate("to-chinese", Pretrained.ToChinese(), Read("dev", NameDirection.ToChinese));
var dev = Read("dev", NameDirection.ToEnglish);
Calibrate("to-english", Pretrained.ToEnglish(), dev);

var generator = Pretrained.ToEnglish().WithoutGlossaries();
var ranked = Ask(Ranker(dev), dev);
var inTableAndList = ranked.SelectMany(answers => answers).Where(answer => answer.Candidate.Basis == Basis.Glossary);
Console.WriteLine($"  ListedEstablished: {Share(inTableAndList)}");
var listed = ranked
    .Where(answers => answers[0].Candidate.Basis == Basis.Lexicon)
    .SelectMany(answers => answers.Zip(AreGuessed(answers)))
    .ToLookup(pair => pair.Second, pair => pair.First);
Console.WriteLine($"  ListedAndGuessed: {FitCurve(listed[true])}\n  OnlyListed: {FitCurve(listed[false])}");
Console.WriteLine($"both, as each has few\n  LaterEstablished: {Share(laterForms)}");

var test = Read("test", NameDirection.ToEnglish);
Report("to-chinese", Pretrained.ToChinese(), Read("test", NameDirection.ToChinese));
Report("to-english", Pretrained.ToEnglish(), test);
Report("to-english --candidates", Ranker(test), test);

IReadOnlyList<NameEntry> Read(string split, NameDirection direction) =>
    NameFiles.Read(data.PathOf($"names/cedpane/{split}.tsv"), direction);

// A user's list may lack the answer, so this one has the answers of only every second name.
NameConverter Ranker(IReadOnlyList<NameEntry> names) =>
    Pretrained.ToEnglish(candidates: names.Where((_, index) => index % 2 == 0).SelectMany(name => name.References));

IEnumerable<bool> AreGuessed(Answer[] answers)
{
    var guesses = generator.Convert(answers[0].Name).Candidates.Select(guess => guess.Text).ToList();
    return answers.Select(answer => guesses.Contains(answer.Candidate.Text, StringComparer.OrdinalIgnoreCase));
}

List<Answer[]> Ask(NameConverter converter, IReadOnlyList<NameEntry> names) =>
[
    .. from name in names
       let candidates = converter.Convert(name.Name).Candidates
       where candidates.Count > 0
       select candidates.Select(candidate => new Answer(name, candidate)).ToArray(),
];

void Calibrate(string title, NameConverter converter, IReadOnlyList<NameEntry> names)
{
    var byBasis = Ask(converter, names).ToLookup(answers => answers[0].Candidate.Basis);
    var first = byBasis[Basis.Glossary].Select(answers => answers[0]);
    var later = byBasis[Basis.Glossary].SelectMany(answers => answers[1..]);
    laterForms.AddRange(later.Where(answer => answer.Candidate.Basis == Basis.Glossary));
    Console.WriteLine($"{title}, fitted on dev\n  FirstEstablished: {Share(first)}");
    Console.WriteLine($"  Guess: {FitCurve(byBasis[Basis.Guess].SelectMany(answers => answers))}");
}

// Laplace's rule, as there are few such answers.
string Share(IEnumerable<Answer> answers)
{
    var right = answers.Count(answer => answer.IsRight);
    return $"{(right + 1.0) / (answers.Count() + 2):F2} ({right} of {answers.Count()})";
}

string FitCurve(IEnumerable<Answer> answers)
{
    var points = answers.Select(answer => new Point(LogOdds(answer.Candidate.Score), answer.IsRight)).ToList();
    if (points.DistinctBy(point => point.Label).Count() < 2)
    {
        return "too few answers";
    }

    var rows = ml.Data.LoadFromEnumerable(points);
    ISingleFeaturePredictionTransformer<PlattCalibrator> fitted = ml.BinaryClassification.Calibrators.Platt().Fit(rows);
    return $"slope {-fitted.Model.Slope:F2}, intercept {-fitted.Model.Offset:F2}";
}

float LogOdds(float score) => score - MathF.Log(1 - Math.Min(MathF.Exp(score), HighestProbability));

void Report(string title, NameConverter converter, IReadOnlyList<NameEntry> names)
{
    var first = Ask(converter, names).ConvertAll(answers => answers[0]);
    var accuracy = first.Count(answer => answer.IsRight) / (double)names.Count;
    var inTable = first.Where(answer => answer.Candidate.Basis == Basis.Glossary).Select(answer => answer.Entry);
    var bySound = Ask(converter.WithoutGlossaries(), [.. inTable]).Select(answers => answers[0]);
    Console.WriteLine($"\n{title}, first answers on test: {accuracy:F3} right");
    Console.WriteLine($"the model alone, on the names that the table has: {Share(bySound)}");
    Console.WriteLine("basis     names  mean confidence  right");
    var bands = first.GroupBy(answer => (answer.Candidate.Basis, Band: (int?)(answer.Candidate.Confidence * Bands)));
    foreach (var band in bands.OrderByDescending(band => band.Key))
    {
        var confidence = band.Average(answer => answer.Candidate.Confidence);
        var right = band.Average(answer => answer.IsRight ? 1.0 : 0);
        Console.WriteLine($"{band.Key.Basis,-8} {band.Count(),6} {confidence,16:F2} {right,6:F2}");
    }
}

internal sealed record Point(float Score, bool Label);

internal sealed record Answer(NameEntry Entry, NameCandidate Candidate)
{
    public string Name => Entry.Name;

    public bool IsRight => Entry.References.Contains(Candidate.Text, StringComparer.OrdinalIgnoreCase);
}
