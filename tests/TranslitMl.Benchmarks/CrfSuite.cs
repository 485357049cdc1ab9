using TranslitMl.Crf;

namespace TranslitMl.Benchmarks;

/// <summary>CRFsuite on a workload. It has no templates, so its features are written out, outside its time.</summary>
internal sealed class CrfSuite(string program, Workload workload)
{
    private readonly string _training = Expand(workload, "expanded", workload.Sequences());

    public Timing Learn(string algorithm, params string[] settings)
    {
        var parameters = settings.SelectMany(setting => new[] { "-p", setting });
        string[] arguments = ["learn", "-a", algorithm, "-m", workload.File("crfsuite"), .. parameters, _training];
        return Processes.Run(workload.File($"{algorithm}.log"), program, arguments);
    }

    /// <summary>Tags with the model learned last. The output has a tag a line.</summary>
    public Timing Tag(IEnumerable<string[][]> sequences)
    {
        string[] arguments = ["tag", "-m", workload.File("crfsuite"), Expand(workload, "expanded-test", sequences)];
        return Processes.Run(workload.File("crfsuite.tags"), program, arguments);
    }

    private static string Expand(Workload workload, string suffix, IEnumerable<string[][]> sequences)
    {
        var columns = Enumerable.Range(0, sequences.First()[0].Length - 1).Select(column => $"{column}");
        var templates = FeatureTemplates.Parse(File.ReadAllText(workload.Template), columns).Items
            .Where(template => !template.IsTransition)
            .ToList();
        return workload.Write(suffix, sequences.Select(rows => rows.Select((_, place) => Line(rows, place))));

        IEnumerable<string> Line(string[][] rows, int place) => templates
            .Select(template =>
                template.Expand(template.Cells.Select(cell => Token(rows, place + cell.Offset, cell.Column))))
            .Select(feature => feature.Replace(@"\", @"\\").Replace(":", @"\:"))
            .Prepend(rows[place][^1]);
    }

    private static string Token(string[][] rows, int place, int column) => place switch
    {
        < 0 => $"_B{place}",
        _ when place >= rows.Length => $"_B+{place - rows.Length + 1}",
        _ => rows[place][column],
    };
}
