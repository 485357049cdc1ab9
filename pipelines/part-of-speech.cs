// Tags the English Web Treebank with its universal parts of speech, from the words alone.
//   dotnet run pipelines/part-of-speech.cs
#:project ../src/TranslitMl.Datasets/TranslitMl.Datasets.csproj
#:property PublishAot=false
using Microsoft.ML;
using TranslitMl;
using TranslitMl.Crf;
using TranslitMl.Datasets;

var ml = new MLContext();
var text = ml.Transforms.Text;
var data = Corpora.OrSamples("tagging");

// The middle column is the treebank's own tag, which would give the answer away.
IDataView Load(string part) => ml.Data.LoadConll(data.PathOf($"tagging/ewt-{part}.txt.gz"), "Words", null, "Label");

IEstimator<ITransformer> features = text.NormalizeText("Lower", "Words", keepDiacritics: true)
    .Append(text.DescribeShapes("Shape", "Words"));
var templates = new FeatureTemplates().Unigrams("Words").Unigrams("Lower", -2, 2).Bigrams("Lower", -1, 1)
    .Unigrams("Shape", -1, 1).Bigrams("Shape", -1, 1).Transitions();
foreach (var length in Enumerable.Range(1, 4))
{
    features = features.Append(text.TakePrefixes($"Prefix{length}", "Words", length))
        .Append(text.TakeSuffixes($"Suffix{length}", "Words", length));
    templates = templates.Unigrams($"Prefix{length}").Unigrams($"Suffix{length}");
}

templates = templates.Unigrams("Suffix2", -1, -1).Unigrams("Suffix2", 1, 1);
var crf = ml.SequenceTagging().Trainers.Crf("Label", templates, new() { OptimizationTolerance = 1e-3 });
var model = features.Append(crf).Fit(Load("train"));

string[] parts = ["dev", "test"];
var scores = parts.Select(part => (part, ml.SequenceTagging().EvaluateTags(model.Transform(Load(part)))));
foreach (var (part, metrics) in scores)
{
    Console.WriteLine($"{part}: {metrics.TokenAccuracy:F4} of tokens, {metrics.SequenceAccuracy:F4} of sentences");
}
