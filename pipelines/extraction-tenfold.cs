// The extraction paper's pipeline, tenfold over samyukta-train. It also plots the folds and a learning curve into artifacts/.
//   dotnet run pipelines/extraction-tenfold.cs
#:project ../src/TranslitMl.Models/TranslitMl.Models.csproj
#:property PublishAot=false
using Microsoft.ML;
using TranslitMl;
using TranslitMl.Corpus;
using TranslitMl.Evaluation;
using TranslitMl.Formats;
using TranslitMl.Recipes;

const string Data = "../shared/data";
var ml = new MLContext();
var canon = TextCorpus.Load($"{Data}/canon/translations.tsv.gz", $"{Data}/canon/histories.tsv.gz");
var pipeline = ExtractionRecipes.Paper(ml, WordList.Read($"{Data}/dictionaries/transliterations.txt"), canon);
var training = ml.Data.LoadMarkedText($"{Data}/extraction/samyukta-train.tsv");
var dev = ml.Data.LoadMarkedText($"{Data}/extraction/canon-dev.tsv");

var folds = ml.SequenceTagging().CrossValidate(training, pipeline, numberOfFolds: 10);
Console.WriteLine(folds);

Directory.CreateDirectory("artifacts");
Plot.ScoresByFold(folds).Save("artifacts/extraction-folds.svg");
Plot.LearningCurve(training, pipeline, model => ml.SequenceTagging().Evaluate(model.Transform(dev))).Save("artifacts/extraction-learning-curve.svg");
