using System.Runtime.CompilerServices;
using TranslitMl.Crf.Features;
using TranslitMl.Crf.Training;
using TranslitMl.Formats;

namespace TranslitMl.Crf.CrfPlusPlus;

/// <summary>
/// Reads CRF++'s data: a token a line, columns split on spaces or tabs, an empty line between sequences.
/// </summary>
internal sealed class ColumnFile(TextInput input)
{
    private (int Start, int Length)[] _fields = new (int, int)[8];
    private int[] _ids = [];

    /// <summary>The number of columns of the first line, which every line must have.</summary>
    public int Columns { get; private set; }

    /// <summary>The line on which the sequence last read starts.</summary>
    public long FirstLine { get; private set; }

    /// <summary>
    /// Reads a training file. The templates are parsed once the first line has told the number of columns.
    /// </summary>
    public static TrainingSet ReadTrainingSet(TextInput input, string templateText, string templateFile)
    {
        var file = new ColumnFile(input);
        TrainingSet? set = null;
        TextVocabulary[] Start()
        {
            if (file.Columns < 2)
            {
                throw input.Error("a line needs a token and a label, separated by a space or a tab");
            }

            var columns = TextModelReader.ColumnNames(file.Columns - 1);
            var templates = FeatureTemplates.Parse(templateText, columns, templateFile).WithoutSpareColumns();
            var tokens = templates.ColumnNames.Select(_ => new TextVocabulary(readsPaddingNames: true));
            set = new TrainingSet(templates, [.. tokens]);
            return [.. set.Vocabularies.Cast<TextVocabulary>(), set.LabelVocabulary];
        }

        var vocabularies = new Lazy<TextVocabulary[]>(Start, LazyThreadSafetyMode.None);
        while (file.ReadSequence(vocabularies, echo: null) is { IsEmpty: false } ids)
        {
            set!.Batch.AppendRows(ids);
            set.Commit(file.FirstLine);
        }

        return set ?? throw new InputException(input.Name, null, "the training file is empty");
    }

    /// <summary>
    /// The next sequence's ids, a token at a time; empty at the end of the file. With <paramref name="echo"/> the file
    /// is being tagged: new tokens are 0, and each line is copied there with a tab after every column. Without it, the
    /// last vocabulary is the labels'.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> ReadSequence(Lazy<TextVocabulary[]> lazyVocabularies, TextBuffer? echo)
    {
        var count = 0;
        while (input.TryReadLine(out var line))
        {
            var fields = Split(line);
            if (fields.IsEmpty)
            {
                if (count > 0)
                {
                    break;
                }

                continue;
            }

            FirstLine = count == 0 ? input.LineNumber : FirstLine;
            Columns = Columns == 0 ? fields.Length : Columns;
            var vocabularies = lazyVocabularies.Value;
            if (fields.Length != Columns || Columns < vocabularies.Length)
            {
                throw WrongWidth(fields.Length, vocabularies.Length);
            }

            Buffers.Grow(ref _ids, count + vocabularies.Length);
            var ids = _ids.AsSpan(count, vocabularies.Length);
            count += ids.Length;
            for (var column = 0; column < ids.Length; column++)
            {
                var (start, length) = fields[echo is null && column == ids.Length - 1 ? ^1 : column];
                var token = line.Slice(start, length);
                ids[column] = echo is null ? vocabularies[column].Add(token) : vocabularies[column].Find(token);
            }

            if (echo is not null)
            {
                Echo(line, fields, echo);
            }
        }

        return _ids.AsSpan(0, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Echo(ReadOnlySpan<char> line, ReadOnlySpan<(int Start, int Length)> fields, TextBuffer echo)
    {
        var copy = echo.Extend(line.Length + 2);
        var written = 0;
        foreach (var (start, length) in fields)
        {
            foreach (var unit in line.Slice(start, length))
            {
                copy[written++] = unit;
            }

            copy[written++] = '\t';
        }

        copy[written++] = '\n';
        echo.Length -= copy.Length - written;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<(int Start, int Length)> Split(ReadOnlySpan<char> line)
    {
        Buffers.Grow(ref _fields, (line.Length / 2) + 1);
        var fields = _fields;
        var count = 0;
        for (var index = 0; index < line.Length; index++)
        {
            var start = index;
            while (index < line.Length && line[index] is not (' ' or '\t'))
            {
                index++;
            }

            if (index > start)
            {
                fields[count++] = (start, index - start);
            }
        }

        return fields.AsSpan(0, count);
    }

    private InputException WrongWidth(int found, int needed) => input.Error(found != Columns
        ? $"this line has {found} columns, but the first has {Columns}"
        : $"the model needs {needed} columns, but this line has {found}");
}
