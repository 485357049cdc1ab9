// Tags the English Web Treebank with its universal parts of speech, from the words alone.
//   dotnet run pipelines/part-of-speech.cs
#:project ../src/TranslitMl.Datasets/TranslitMl.Datasets.csproj
#:property PublishAot=false
using Microsoft.ML;
using TranslitMl;
using TranslitMl.Crf;
using TranslitMl.Datasets;
using TranslitMl.Trainers;

const int LongestAffix = 4;

var ml = new MLContext();
var text = ml.Transforms.Text;
var data = Corpora.OrSamples("tagging");

IEstimator<ITransformer> features = text.NormalizeText("Lower", "Words", keepDiacritics: true)
    .Append(text.DescribeShapes("Shape", "Words"));
var templates = new FeatureTemplates()
    .Unigrams("Words")
    .Unigrams("Lower", -2, 2)
    .Bigrams("Lower", -1, 1)
    .Unigrams("Shape", -1, 1)
    .Bigrams("Shape", -1, 1)
    .Transitions();

// A word's ends tell most about one that training never showed.
for (var length = 1; length <= LongestAffix; length++)
{
    features = features
        .Append(text.TakePrefixes($"Prefix{length}", "Words", length))
        .Append(text.TakeSuffixes($"Suffix{length}", "Words", length));
    templates = templates.Unigrams($"Prefix{length}").Unigrams($"Suffix{length}");
}

// The endings of the words on either side.
templates = templates.Unigrams("Suffix2", -1, -1).Unigrams("Suffix2", 1, 1);

// Stopping early keeps training short.
var options = new CrfOptions { OptimizationTolerance = 1e-3 };
var pipeline = features.Append(ml.SequenceTagging().Trainers.Crf("Label", templates, options));
var model = pipeline.Fit(Load("train"));

foreach (var split in new[] { "dev", "test" })
{
    var metrics = ml.SequenceTagging().EvaluateTags(model.Transform(Load(split)));
    Console.WriteLine($"{split}: {metrics.TokenAccuracy:F4} of tokens, {metrics.SequenceAccuracy:F4} of sentences");
}

// The middle column is the treebank's own tag, which would give the answer away.
IDataView Load(string split) => ml.Data.LoadConll(data.PathOf($"tagging/ewt-{split}.txt.gz"), "Words", null, "Label");
