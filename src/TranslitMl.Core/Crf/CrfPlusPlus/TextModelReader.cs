using System.Globalization;
using TranslitMl.Crf.Features;

namespace TranslitMl.Crf.CrfPlusPlus;

/// <summary>Reads the text model of <c>crf_learn -t</c>.</summary>
internal sealed class TextModelReader(TextReader text, string? file)
{
    private const int MostColumns = 1024;

    private long _line;

    public static CrfModel Read(TextReader text, string? file) => new TextModelReader(text, file).Read();

    public static string[] ColumnNames(int count) => [.. Enumerable.Range(0, count).Select(column => $"Column{column}")];

    private CrfModel Read()
    {
        var header = new Dictionary<string, double>();
        foreach (var line in Block())
        {
            header[line.Split(':')[0]] = line.Split(':') is [_, var value] ? Number(value) : throw Fault("this is not a CRF++ text model (crf_learn -t writes one)");
        }

        double Field(string name, double least, double most) =>
            header.TryGetValue(name, out var value) && value >= least && value <= most ? value : throw Fault($"the header's {name} is missing or out of range");
        Field("version", 100, 199);
        var (factor, size) = (Field("cost-factor", 0, float.MaxValue), (int)Field("maxid", 0, int.MaxValue));
        var columns = ColumnNames((int)Field("xsize", 0, MostColumns) is > 0 and var count ? count : 1);

        string[] labels = [.. Block()];
        if (labels.Length is 0 or > CrfStructure.MostDenseLabels)
        {
            throw Fault($"a model has from 1 to {CrfStructure.MostDenseLabels} labels");
        }

        var templates = new FeatureTemplates(columns, [.. Block().Select(line => Template.Parse(line, columns.Length, Fault))]);
        var index = new FeatureIndex(templates, [.. columns.Select(_ => new TextVocabulary(readsPaddingNames: true))]);
        var (states, transitions) = ReadKeys(index, labels.Length, size);
        float[] values = [.. Block().Select(line => (float)(factor * Number(line)) is var value && float.IsFinite(value) ? value : throw Fault("a weight is too large"))];
        if (values.Length != size || Block().Any() || templates.Items.Length == 0)
        {
            throw Fault($"the model needs templates and {size} weights, and has {templates.Items.Length} and {values.Length}");
        }

        var layout = new WeightLayout(labels.Length, index.Freeze());
        var weights = new float[layout.Count];
        foreach (var (row, id) in states.Index().Take(index.StateRows - 1))
        {
            values.AsSpan(id, labels.Length).CopyTo(weights.AsSpan(layout.StateStart(row + 1)));
        }

        foreach (var (row, id) in transitions.Index().Take(index.TransitionRows - 1))
        {
            for (var from = 0; from < labels.Length; from++)
            {
                values.AsSpan(id + (from * labels.Length), labels.Length).CopyTo(weights.AsSpan(layout.MatrixStart(row + 1) + (from * layout.Stride)));
            }
        }

        return new CrfModel(new CrfStructure(labels, index, layout, new PathRules(labels)), weights);
    }

    /// <summary>Adds the keys to the index, and returns where the weights of each state and transition row start.</summary>
    private (List<int> States, List<int> Transitions) ReadKeys(FeatureIndex index, long labels, int size)
    {
        var matcher = new KeyMatcher(index);
        List<int> states = [], transitions = [];
        var total = 0L;
        foreach (var line in Block())
        {
            if (line.Split(' ', 2) is not [var number, [var kind, ..] key] || !int.TryParse(number, NumberStyles.None, CultureInfo.InvariantCulture, out var id))
            {
                throw Fault("expected an id and a key");
            }

            var (rows, length) = kind == 'B' ? (transitions, labels * labels) : (states, labels);
            rows.Add(id);
            total += length;
            if (Math.Max(id + length, total) > size || !matcher.Add(key, rows.Count))
            {
                throw Fault($"the key '{key}' fits no template, or its weights lie past maxid");
            }
        }

        return (states, transitions);
    }

    private IEnumerable<string> Block()
    {
        while (text.ReadLine() is { } line)
        {
            _line++;
            if (line.Trim(' ', '\t') is not { Length: > 0 } content)
            {
                yield break;
            }

            yield return _line == 1 ? content.TrimStart('\uFEFF') : content;
        }
    }

    private double Number(string value) =>
        double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : throw Fault($"'{value.Trim()}' is not a number");

    private InputException Fault(string cause) => new(file, Math.Max(1, _line), cause);
}
