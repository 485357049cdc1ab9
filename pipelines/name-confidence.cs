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

// A probability of 1 has no finite log odds.
const float HighestProbability = 0.9999f;
const int ConfidenceBands = 5;

var ml = new MLContext(seed: 1);
var data = Corpora.OrSamples("names");
var toChinese = Pretrained.ToChinese();
var toEnglish = Pretrained.ToEnglish();
var generator = toEnglish.WithoutGlossaries();

// The lines are named as the settings in Pretrained.Names.cs are.
var chineseDev = Read("dev", NameDirection.ToEnglish);
var chineseAnswers = Ask(toChinese, Read("dev", NameDirection.ToChinese));
var englishAnswers = Ask(toEnglish, chineseDev);
FitGenerating("to-chinese", chineseAnswers);
FitGenerating("to-english", englishAnswers);
FitRanking(Ask(Ranker(chineseDev), chineseDev));
FitLaterForms([.. chineseAnswers, .. englishAnswers]);

var chineseTest = Read("test", NameDirection.ToEnglish);
Report("to-chinese", toChinese, Read("test", NameDirection.ToChinese));
Report("to-english", toEnglish, chineseTest);
Report("to-english --candidates", Ranker(chineseTest), chineseTest);

void FitGenerating(string title, List<Answer[]> lists)
{
    var byBasis = lists.ToLookup(answers => answers[0].Basis);
    Console.WriteLine($"{title}, fitted on dev");
    Console.WriteLine($"  FirstEstablished: {Share(byBasis[Basis.Glossary].Select(answers => answers[0]))}");
    Console.WriteLine($"  Guess: {FitCurve(byBasis[Basis.Guess].SelectMany(answers => answers))}");
}

// A word of the list is likelier to be right if the model would also have guessed it.
void FitRanking(List<Answer[]> lists)
{
    var established = lists.SelectMany(answers => answers).Where(answer => answer.Basis == Basis.Glossary);
    var byWhetherGuessed = lists
        .Where(answers => answers[0].Basis == Basis.Lexicon)
        .SelectMany(answers => answers.Zip(AreGuessed(answers)))
        .ToLookup(pair => pair.Second, pair => pair.First);
    Console.WriteLine($"  ListedEstablished: {Share(established)}");
    Console.WriteLine($"  ListedAndGuessed: {FitCurve(byWhetherGuessed[true])}");
    Console.WriteLine($"  OnlyListed: {FitCurve(byWhetherGuessed[false])}");
}

// The table's forms after a name's first. Each direction has too few to be fitted alone.
void FitLaterForms(List<Answer[]> lists)
{
    var later = lists
        .Where(answers => answers[0].Basis == Basis.Glossary)
        .SelectMany(answers => answers[1..])
        .Where(answer => answer.Basis == Basis.Glossary);
    Console.WriteLine($"both directions\n  LaterEstablished: {Share(later)}");
}

void Report(string title, NameConverter converter, IReadOnlyList<NameEntry> names)
{
    var first = Ask(converter, names).ConvertAll(answers => answers[0]);
    var accuracy = first.Count(answer => answer.IsRight) / (double)names.Count;
    Console.WriteLine($"\n{title}, first answers on test: {accuracy:F3} right");

    var inTable = first.Where(answer => answer.Basis == Basis.Glossary).Select(answer => answer.Entry);
    var bySound = Ask(converter.WithoutGlossaries(), [.. inTable]).Select(answers => answers[0]);
    Console.WriteLine($"the model alone, on the names that the table has: {Share(bySound)}");

    Console.WriteLine("basis     names  mean confidence  right");
    var bands = first.GroupBy(answer => (answer.Basis, Band: (int?)(answer.Candidate.Confidence * ConfidenceBands)));
    foreach (var band in bands.OrderByDescending(band => band.Key))
    {
        var confidence = band.Average(answer => answer.Candidate.Confidence);
        var right = band.Average(answer => answer.IsRight ? 1.0 : 0);
        Console.WriteLine($"{band.Key.Basis,-8} {band.Count(),6} {confidence,16:F2} {right,6:F2}");
    }
}

IReadOnlyList<NameEntry> Read(string split, NameDirection direction) =>
    NameFiles.Read(data.PathOf($"names/cedpane/{split}.tsv"), direction);

// A user's list may lack the answer, so this one has the answers of only every second name.
NameConverter Ranker(IReadOnlyList<NameEntry> names)
{
    var everySecond = names.Where((_, index) => index % 2 == 0);
    return Pretrained.ToEnglish(candidates: everySecond.SelectMany(name => name.References));
}

// Each name's answers, best first. A name with none is left out.
List<Answer[]> Ask(NameConverter converter, IReadOnlyList<NameEntry> names) =>
[
    .. from name in names
       let candidates = converter.Convert(name.Name).Candidates
       where candidates.Count > 0
       select candidates.Select(candidate => new Answer(name, candidate)).ToArray(),
];

IEnumerable<bool> AreGuessed(Answer[] answers)
{
    var guesses = generator.Convert(answers[0].Entry.Name).Candidates.Select(guess => guess.Text).ToList();
    return answers.Select(answer => guesses.Contains(answer.Candidate.Text, StringComparer.OrdinalIgnoreCase));
}

// The share that is right, by Laplace's rule of succession, as there are few such answers.
string Share(IEnumerable<Answer> answers)
{
    var right = answers.Count(answer => answer.IsRight);
    var all = answers.Count();
    return $"{(right + 1.0) / (all + 2):F2} ({right} of {all})";
}

// Platt scaling: a logistic curve from the log odds of the model's probability to the chance of being right.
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

float LogOdds(float logProbability) =>
    logProbability - MathF.Log(1 - Math.Min(MathF.Exp(logProbability), HighestProbability));

internal sealed record Point(float Score, bool Label);

internal sealed record Answer(NameEntry Entry, NameCandidate Candidate)
{
    public Basis Basis => Candidate.Basis;

    public bool IsRight => Entry.References.Contains(Candidate.Text, StringComparer.OrdinalIgnoreCase);
}
