// Finds persons and places in monks' biographies, in three folds by section, beside CRF++'s usual character window.
//   dotnet run pipelines/persons-and-places.cs [-- FILE...]
#:project ../src/TranslitMl.Datasets/TranslitMl.Datasets.csproj
#:property PublishAot=false
using Microsoft.ML;
using TranslitMl;
using TranslitMl.Crf;
using TranslitMl.Datasets;
using TranslitMl.Trainers;

const int Folds = 3;

var ml = new MLContext();
var text = ml.Transforms.Text;
var tagging = ml.SequenceTagging();
var files = args.Length > 0 ? args : Corpora.OrSamples("entities").FilesIn("entities");
var data = ml.Data.LoadTypedText(files);

// CRF++'s templates, objective and defaults. The benchmark `entities` runs CRF++ itself on the same folds.
var window = text.SplitIntoCharacters("Chars")
    .Append(text.MapTypedSpansToTags(scheme: TaggingScheme.Bio))
    .Append(tagging.Trainers.Crf("Label", ["Chars"]));

// Ours adds clusters of characters, and what the labels say of each name, pair and character.
var templates = FeatureTemplates.Window("Chars")
    .Unigrams("Cluster", -2, 2)
    .Bigrams("Cluster", -1, 1)
    .Unigrams("KnownBegin", 0, 1)
    .Unigrams("KnownInside")
    .Unigrams("KnownEnd", -1, 0)
    .Unigrams("KnownPair", 0, 1)
    .Unigrams("KnownRate", -1, 1)
    .Unigrams("KnownRole", -1, 1);
var options = new CrfOptions { Scheme = TaggingScheme.Bioes, MinimumFeatureCount = 2, OptimizationTolerance = 1e-3 };
var crf = tagging.Trainers.Crf("Label", templates, options);

// Cross-fitting hides a section's own labels from it, or the CRF would learn to trust the known names blindly.
var ours = text.SplitIntoCharacters("Chars")
    .Append(text.ClusterCharacters("Cluster", "Chars", numberOfClusters: 100))
    .Append(text.MapTypedSpansToTags())
    .Append(text.LearnLabelledSpans("Known", "Chars").AppendCrossFitted(crf, groupColumnName: "Section"));

var baseline = tagging.CrossValidateTags(data, window, Folds, "Section", scheme: TaggingScheme.Bio);
var candidate = tagging.CrossValidateTags(data, ours, Folds, "Section", scheme: TaggingScheme.Bioes);

// The last three rows are the names' precision, recall and F.
Console.WriteLine(baseline.CompareWith(candidate).Tail(3).ToText());
