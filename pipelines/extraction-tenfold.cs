// The pipeline of Wang et al. (2014), tenfold over samyukta-train.
// It plots the folds, and a learning curve on canon-dev, in artifacts/.
//   dotnet run pipelines/extraction-tenfold.cs
#:project ../src/TranslitMl.Datasets/TranslitMl.Datasets.csproj
#:property PublishAot=false
using Microsoft.ML;
using TranslitMl;
using TranslitMl.Datasets;
using TranslitMl.Evaluation;
using TranslitMl.Recipes;

var data = Corpora.OrSamples("extraction", "canon", "dictionaries");
var ml = new MLContext();
var pipeline = ExtractionRecipes.Paper(ml, data.Dictionary("transliterations"), data.Canon());
var training = data.Extraction(ml, "samyukta-train");
var dev = data.Extraction(ml, "canon-dev");

var folds = ml.SequenceTagging().CrossValidate(training, pipeline, numberOfFolds: 10);
Console.WriteLine(folds);

Directory.CreateDirectory("artifacts");
Plot.ScoresByFold(folds).Save("artifacts/extraction-folds.svg");

var curve = Plot.LearningCurve(training, pipeline, model => ml.SequenceTagging().Evaluate(model.Transform(dev)));
curve.Save("artifacts/extraction-learning-curve.svg");
