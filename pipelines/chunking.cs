// Chunks CoNLL-2000's newspaper text into phrases, and writes the tagged test file to artifacts/.
//   dotnet run pipelines/chunking.cs
#:project ../src/TranslitMl.Datasets/TranslitMl.Datasets.csproj
#:property PublishAot=false
using Microsoft.ML;
using TranslitMl;
using TranslitMl.Crf;
using TranslitMl.Datasets;
using TranslitMl.Trainers;

var ml = new MLContext();
var text = ml.Transforms.Text;
var data = Corpora.OrSamples("tagging");
var training = Load("train");
var test = Load("test");

var templates = new FeatureTemplates()
    .Unigrams("Lower", -2, 2)
    .Bigrams("Lower", -1, 1)
    .Unigrams("Pos", -2, 2)
    .Bigrams("Pos", -2, 2)
    .Ngrams("Pos", 3, -2, 2)
    .Conjunction(("Lower", 0), ("Pos", -1))
    .Conjunction(("Lower", 0), ("Pos", 0))
    .Conjunction(("Lower", 0), ("Pos", 1))
    .Unigrams("Suffix")
    .Unigrams("Shape")
    .Transitions();

// Dropping the features that occur once, and stopping early, keep training short.
var options = new CrfOptions { Scheme = TaggingScheme.Bio, MinimumFeatureCount = 2, OptimizationTolerance = 1e-3 };
var pipeline = text.NormalizeText("Lower", "Words", keepDiacritics: true)
    .Append(text.TakeSuffixes("Suffix", "Words", length: 3))
    .Append(text.DescribeShapes("Shape", "Words"))
    .Append(ml.SequenceTagging().Trainers.Crf("Label", templates, options));

var scored = pipeline.Fit(training).Transform(test);
var metrics = ml.SequenceTagging().EvaluateTags(scored, scheme: TaggingScheme.Bio);
Console.WriteLine(metrics);
foreach (var (type, counts) in metrics.ChunksByType)
{
    Console.WriteLine($"{type,-6} F {counts.F1:F4} of {counts.Labelled}");
}

Directory.CreateDirectory("artifacts");
ml.Data.SaveAsConll(scored, "artifacts/conll2000-test.tagged.txt", "Words", "Pos", "Label", "PredictedLabel");

IDataView Load(string split) =>
    ml.Data.LoadConll(data.PathOf($"tagging/conll2000-{split}.txt.gz"), "Words", "Pos", "Label");
