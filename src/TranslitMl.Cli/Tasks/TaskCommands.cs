using System.CommandLine;
using TranslitMl.Cli.Frame;
using TranslitMl.Evaluation;

namespace TranslitMl.Cli.Tasks;

/// <summary><c>train</c>, <c>evaluate</c> and <c>cross-validate</c>, each with a subcommand for every task.</summary>
internal static class TaskCommands
{
    public static Command Train(ModelTask[] tasks) =>
        Group("train", "Train a model on labelled files, and save it as a zip.", tasks.Select(TrainCommand));

    public static Command Evaluate(ModelTask[] tasks) =>
        Group("evaluate", "Score a model against labelled files.", tasks.Select(EvaluateCommand));

    public static Command CrossValidate(ModelTask[] tasks)
    {
        const string Description = "Train and score on each fold of labelled files in turn.";
        return Group("cross-validate", Description, tasks.Select(CrossValidateCommand));
    }

    private static ToolCommand TrainCommand(ModelTask task)
    {
        var data = Data();
        var output = SharedOptions.Output("Where to save the model.");
        output.Required = true;
        output.HelpName = "ZIP";
        var example = $"translit train {task.Name} --data {task.ExampleData} --output model.zip";
        return Create(task, example, [data, output, .. task.TrainingOptions], Run);

        void Run(Invocation run)
        {
            run.WriteBytes(zip =>
            {
                using var progress = run.ShowProgress("Training");
                task.Train(run, Paths(run, data), zip, progress);
            });
            foreach (var notice in task.NoticesOfModel(run))
            {
                run.Log.WriteLine($"translit: note: {notice}");
            }
        }
    }

    private static ToolCommand EvaluateCommand(ModelTask task)
    {
        var data = Data();
        var format = Format();
        Option[] options =
        [
            data, SharedOptions.Model(), format, SharedOptions.Output(),
            .. task.EvaluationOptions, .. task.EvaluateOnlyOptions,
        ];
        return Create(task, $"translit evaluate {task.Name} --data {task.ExampleData}", options, Run);

        void Run(Invocation run)
        {
            var asJson = run.Choice(format) == "json";
            run.WriteText(output =>
            {
                IReadOnlyList<Score> scores;
                using (run.ShowProgress("Evaluating"))
                {
                    scores = task.Evaluate(run, Paths(run, data));
                }

                output.Write(asJson ? ScoreReport.Json(scores) : ScoreReport.Table(scores));
            });
        }
    }

    private static ToolCommand CrossValidateCommand(ModelTask task)
    {
        var data = Data();
        var format = Format();
        var folds = SharedOptions.Integer("--folds", "The number of folds.", defaultValue: 10, minimum: 2);
        var plot = new Option<string>("--plot")
        {
            Description = "Also save a chart of the scores by fold.",
            HelpName = "FILE.svg",
        };
        Option[] options =
        [
            data, folds, format, plot, SharedOptions.Output(),
            .. task.TrainingOptions, .. task.EvaluationOptions, .. task.CrossValidationOptions,
        ];
        return Create(task, $"translit cross-validate {task.Name} --data {task.ExampleData} --folds 5", options, Run);

        void Run(Invocation run)
        {
            var asJson = run.Choice(format) == "json";
            var plotPath = run.Get(plot);
            if (plotPath is not null && !Plot.IsSvgPath(plotPath))
            {
                throw new UsageException("--plot takes a name that ends in .svg");
            }

            IReadOnlyList<IReadOnlyList<Score>> scores = [];
            run.WriteText(output =>
            {
                using (var progress = run.ShowProgress("Cross-validating", run.Get(folds)))
                {
                    scores = task.CrossValidate(run, Paths(run, data), run.Get(folds), progress);
                }

                output.Write(asJson ? ScoreReport.Json(scores) : ScoreReport.Table(scores));
            });
            if (plotPath is not null)
            {
                Plot.ScoresByFold([.. scores.Select(ToPairs)], scoreNames: []).Save(plotPath);
            }
        }
    }

    private static KeyValuePair<string, double>[] ToPairs(IReadOnlyList<Score> scores) =>
        [.. scores.Select(score => KeyValuePair.Create(score.Name, score.Value))];

    private static Option<string[]> Data()
    {
        var data = SharedOptions.Files("--data", "The labelled files.");
        data.Required = true;
        return data;
    }

    private static ChoiceOption Format() =>
        SharedOptions.Choice("--format", "How to write the scores.", "table", "json");

    private static string[] Paths(Invocation run, Option<string[]> data)
    {
        var paths = run.Get(data)!;
        Array.ForEach(paths, run.ProtectFromOutput);
        return paths;
    }

    private static ToolCommand Create(ModelTask task, string example, Option[] options, Action<Invocation> action)
    {
        var command = new ToolCommand(task.Name, task.Description, [example], action);
        Option[] all = [.. options, SharedOptions.Threads(), SharedOptions.Encoding()];
        foreach (var option in all.DistinctBy(option => option.Name))
        {
            command.Add(option);
        }

        return command;
    }

    private static ToolCommand Group(string name, string description, IEnumerable<ToolCommand> tasks)
    {
        var commands = tasks.ToList();
        var group = new ToolCommand(name, description, [.. commands.SelectMany(command => command.Examples)]);
        commands.ForEach(group.Add);
        return group;
    }
}
