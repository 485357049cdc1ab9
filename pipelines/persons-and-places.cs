// Finds persons and places in monks' biographies, in three folds by section, beside CRF++'s usual character window.
//   dotnet run pipelines/persons-and-places.cs [-- FILE...]
#:project ../src/TranslitMl.Datasets/TranslitMl.Datasets.csproj
#:property PublishAot=false
using Microsoft.ML;
using TranslitMl;
using TranslitMl.Crf;
using TranslitMl.Datasets;
using TranslitMl.Trainers;

var ml = new MLContext();
var text = ml.Transforms.Text;
var tagging = ml.SequenceTagging();
var data = ml.Data.LoadTypedText(args.Length > 0 ? args : Corpora.OrSamples("entities").FilesIn("entities"));

// CRF++'s templates, objective and defaults. The benchmark `entities` runs CRF++ itself on the same folds.
var window = text.SplitIntoCharacters("Chars")
    .Append(text.MapTypedSpansToTags(scheme: TaggingScheme.Bio))
    .Append(tagging.Trainers.Crf("Label", ["Chars"]));

var templates = FeatureTemplates.Window("Chars").Unigrams("Cluster", -2, 2).Bigrams("Cluster", -1, 1)
    .Unigrams("KnownBegin", 0, 1).Unigrams("KnownInside").Unigrams("KnownEnd", -1, 0)
    .Unigrams("KnownPair", 0, 1).Unigrams("KnownRate", -1, 1).Unigrams("KnownRole", -1, 1);
var options = new CrfOptions { Scheme = TaggingScheme.Bioes, MinimumFeatureCount = 2, OptimizationTolerance = 1e-3 };
var ours = text.SplitIntoCharacters("Chars")
    .Append(text.ClusterCharacters("Cluster", "Chars", numberOfClusters: 100))
    .Append(text.MapTypedSpansToTags())
    .Append(text.LearnLabelledSpans("Known", "Chars")
        .AppendCrossFitted(tagging.Trainers.Crf("Label", templates, options), groupColumnName: "Section"));

var baseline = tagging.CrossValidateTags(data, window, numberOfFolds: 3, "Section", scheme: TaggingScheme.Bio);
var candidate = tagging.CrossValidateTags(data, ours, numberOfFolds: 3, "Section", scheme: TaggingScheme.Bioes);
var comparison = baseline.CompareWith(candidate);
Console.WriteLine(comparison.Tail(3).ToText());
