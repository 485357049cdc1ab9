using Microsoft.ML;
using Microsoft.ML.Runtime;
using TranslitMl.Interop;

namespace TranslitMl.Names;

/// <summary>Moves names between data views and the models.</summary>
internal static class NameRows
{
    public static string[] ReadStrings(this VectorCell<ReadOnlyMemory<char>> cell) =>
        Array.ConvertAll(cell.Read().ToArray(), text => text.ToString());

    /// <summary>What <paramref name="bind"/> makes of each row, after a check that the columns are there.</summary>
    public static List<T> Select<T>(IDataView data, InputColumn[] columns, Func<InputRow, Func<T>> bind)
    {
        ArgumentNullException.ThrowIfNull(data);
        new ColumnPlan(columns, []).Check(data.Schema);
        var items = new List<T>();
        Rows.ForEach(data, columns.Select(column => column.Name), row =>
        {
            var read = bind(row);
            return () => items.Add(read());
        });
        return items;
    }

    /// <summary>Each row's name, with the texts of <paramref name="column"/> as its references.</summary>
    public static List<NameEntry> ReadEntries(IDataView data, string column = NameColumns.References) =>
        Select<NameEntry>(data, [NameColumns.NameInput, new(column, ColumnKinds.TextVector)], row =>
        {
            var name = row.Text(NameColumns.Name);
            var references = row.Vector<ReadOnlyMemory<char>>(column);
            return () => new NameEntry(name.Read().ToString(), references.ReadStrings());
        });

    /// <summary>
    /// The getters of <see cref="NameColumns.Outputs"/>, which share one conversion a row.
    /// </summary>
    public static Delegate[] AnswerGetters(InputRow row, Func<NameResult> convert, bool hasBases = false)
    {
        NameResult result = null!;
        var update = row.Once(() => result = convert());
        Delegate[] answers =
        [
            Each(candidate => candidate.Text.AsMemory()),
            Each(candidate => candidate.Score),
            Each(candidate => candidate.Explain().AsMemory()),
            row.Output(() => Current().Problem.AsMemory()),
        ];
        if (!hasBases)
        {
            return answers;
        }

        return [.. answers, Each(answer => answer.Basis.ToText().AsMemory()), Each(answer => answer.Confidence)];

        NameResult Current()
        {
            update();
            return result;
        }

        Delegate Each<T>(Func<Candidate, T> select) => row.VectorOutput(() => Current().Candidates, select);
    }

    /// <summary>Reports each pair that training leaves out to the context's log, and to the caller who asked.</summary>
    public static NameTraining ToTraining(this NameTrainingOptions options, IHostEnvironment environment)
    {
        var threads = options.NumberOfThreads ?? Environment.ProcessorCount;
        return new NameTraining(threads, ReportSkipped, options.CancellationToken);

        void ReportSkipped(string name, string reference)
        {
            const string Message = "'{0}' and '{1}' cannot be aligned, and are left out of training.";
            using var channel = environment.Start(nameof(NameTrainers));
            channel.Warning(MessageSensitivity.UserData, Message, name, reference);
            options.PairSkipped?.Invoke(name, reference);
        }
    }
}
