using TranslitMl.Crf.Features;
using TranslitMl.Crf.Training;
using TranslitMl.Formats;

namespace TranslitMl.Crf.CrfPlusPlus;

/// <summary>
/// Reads CRF++'s data: a token a line, columns split on spaces or tabs, an empty line between sequences.
/// </summary>
/// <param name="input">The file.</param>
/// <param name="isForTraining">
/// If so, new tokens are added to the vocabularies, and the last vocabulary is that of the last column, the labels.
/// Otherwise new tokens are 0, and each line has an echo, with a tab after every column.
/// </param>
/// <param name="vocabulariesFor">Gives the vocabularies, once the first line has told the number of columns.</param>
internal sealed class ColumnFile(TextInput input, bool isForTraining, Func<int, TextVocabulary[]> vocabulariesFor)
{
    private const int Blank = -1;

    private readonly TextBuffer _echo = new();
    private TextVocabulary[] _vocabularies = [];
    private Range[] _fields = [];
    private int[] _ids = [];
    private int[] _sequence = [];
    private int _columns;

    public DistinctLines Lines { get; } = new();

    /// <summary>The line on which the sequence last read starts.</summary>
    public long FirstLine { get; private set; }

    public static TrainingSet ReadTrainingSet(TextInput input, string templateText, string templateFile)
    {
        TrainingSet? set = null;
        var file = new ColumnFile(input, isForTraining: true, CreateSet);
        while (file.ReadSequence() is { IsEmpty: false } lines)
        {
            file.AppendTo(set!.Batch, lines);
            set.Commit(file.FirstLine);
            file.Lines.Trim();
        }

        return set ?? throw new InputException(input.Name, null, "the training file is empty");

        TextVocabulary[] CreateSet(int columns)
        {
            if (columns < 2)
            {
                throw input.Error("a line needs a token and a label, separated by a space or a tab");
            }

            var names = TextModelReader.ColumnNames(columns - 1);
            var templates = FeatureTemplates.Parse(templateText, names, templateFile).WithoutSpareColumns();
            var tokens = templates.ColumnNames.Select(_ => new TextVocabulary(readsPaddingNames: true)).ToList();
            set = new TrainingSet(templates, [.. tokens]);
            return [.. tokens, set.LabelVocabulary];
        }
    }

    /// <summary>The next sequence, as numbers of <see cref="Lines"/>; empty at the end of the file.</summary>
    public ReadOnlySpan<int> ReadSequence()
    {
        var count = 0;
        while (input.TryReadLine(out var text))
        {
            var line = text.IsEmpty ? Blank : Lines.Find(text);
            if (line == DistinctLines.Missing)
            {
                line = ReadNewLine(text);
            }

            if (line != Blank)
            {
                FirstLine = count == 0 ? input.LineNumber : FirstLine;
                Buffers.Grow(ref _sequence, count + 1);
                _sequence[count++] = line;
            }
            else if (count > 0)
            {
                break;
            }
        }

        return _sequence.AsSpan(0, count);
    }

    public void AppendTo(TokenBatch batch, ReadOnlySpan<int> lines)
    {
        var rows = Buffers.Take(ref _ids, lines.Length * batch.ColumnCount);
        var next = 0;
        foreach (var line in lines)
        {
            foreach (var id in Lines.Ids(line))
            {
                rows[next++] = id;
            }
        }

        batch.AppendRows(rows);
    }

    private int ReadNewLine(ReadOnlySpan<char> text)
    {
        var fields = Split(text);
        if (fields.IsEmpty)
        {
            return Blank;
        }

        CheckWidth(fields.Length);
        var ids = Buffers.Take(ref _ids, _vocabularies.Length);
        for (var column = 0; column < ids.Length; column++)
        {
            var isLabel = isForTraining && column == ids.Length - 1;
            var token = text[isLabel ? fields[^1] : fields[column]];
            ids[column] = isForTraining ? _vocabularies[column].Add(token) : _vocabularies[column].Find(token);
        }

        _echo.Length = 0;
        foreach (var field in isForTraining ? [] : fields)
        {
            _echo.Append(text[field]);
            _echo.Append('\t');
        }

        return Lines.Add(text, ids, _echo.Span);
    }

    private ReadOnlySpan<Range> Split(ReadOnlySpan<char> line)
    {
        var fields = Buffers.Take(ref _fields, (line.Length / 2) + 1);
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
                fields[count++] = start..index;
            }
        }

        return fields[..count];
    }

    private void CheckWidth(int columns)
    {
        if (_columns == 0)
        {
            _columns = columns;
            _vocabularies = vocabulariesFor(columns);
        }

        if (columns != _columns)
        {
            throw input.Error($"this line has {columns} columns, but the first has {_columns}");
        }

        if (columns < _vocabularies.Length)
        {
            throw input.Error($"the model needs {_vocabularies.Length} columns, but this line has {columns}");
        }
    }
}
