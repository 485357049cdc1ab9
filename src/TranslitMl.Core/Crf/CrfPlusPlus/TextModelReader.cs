using System.Globalization;
using TranslitMl.Crf.Features;

namespace TranslitMl.Crf.CrfPlusPlus;

/// <summary>
/// Reads the text model of <c>crf_learn -t</c>. It has five sections with an empty line between them: a header, the
/// labels, the templates, the features as <c>id key</c>, and a weight a line.
/// </summary>
internal sealed class TextModelReader(TextReader text, string? file)
{
    private const int MostColumns = 1024;

    // CRF++ reads any model of its own major version, which is in the hundreds.
    private const int FirstVersion = 100;
    private const int LastVersion = 199;

    private readonly Dictionary<string, double> _header = [];

    // Where the weights of each row start, in CRF++'s numbering.
    private readonly List<int> _stateIds = [];
    private readonly List<int> _transitionIds = [];
    private long _line;

    public static CrfModel Read(TextReader text, string? file) => new TextModelReader(text, file).Read();

    public static string[] ColumnNames(int count) =>
        [.. Enumerable.Range(0, count).Select(column => $"Column{column}")];

    public static bool IsTransition(string key) => key.StartsWith('B');

    private CrfModel Read()
    {
        ReadHeader();
        _ = Field("version", FirstVersion, LastVersion);
        var factor = Field("cost-factor", 0, float.MaxValue);
        var weightCount = (int)Field("maxid", 0, int.MaxValue);
        var columns = ColumnNames(Math.Max(1, (int)Field("xsize", 0, MostColumns)));
        string[] labels = [.. ReadSection()];
        if (labels.Length is 0 or > CrfStructure.MostDenseLabels)
        {
            throw Fault($"a model has from 1 to {CrfStructure.MostDenseLabels} labels");
        }

        Template[] templates = [.. ReadSection().Select(line => Template.Parse(line, columns.Length, Fault))];
        var vocabularies = columns.Select(_ => new TextVocabulary(readsPaddingNames: true));
        var index = new FeatureIndex(new FeatureTemplates(columns, [.. templates]), [.. vocabularies]);
        ReadKeys(index, labels.Length, weightCount);
        float[] values = [.. ReadSection().Select(line => Weight(line, factor))];
        if (values.Length != weightCount || ReadSection().Any() || templates.Length == 0)
        {
            throw Fault(
                $"the model needs templates and {weightCount} weights; it has {templates.Length} and {values.Length}");
        }

        var layout = new WeightLayout(labels.Length, index.Freeze());
        var structure = new CrfStructure(labels, index, layout, new PathRules(labels));
        return new CrfModel(structure, Arrange(values, index, layout));
    }

    private void ReadHeader()
    {
        foreach (var line in ReadSection())
        {
            if (line.Split(':') is not [var name, var value])
            {
                throw Fault("this is not a CRF++ text model (crf_learn -t writes one)");
            }

            _header[name] = Number(value);
        }
    }

    /// <summary>A value of the header, which must be there and in range.</summary>
    private double Field(string name, double least, double most)
    {
        if (!_header.TryGetValue(name, out var value) || !(value >= least && value <= most))
        {
            throw Fault($"the header's {name} is missing or out of range");
        }

        return value;
    }

    private void ReadKeys(FeatureIndex index, long labels, int weightCount)
    {
        var matcher = new KeyMatcher(index);
        var total = 0L;
        foreach (var line in ReadSection())
        {
            if (line.Split(' ', 2) is not [var number, not "" and var key]
                || !int.TryParse(number, NumberStyles.None, CultureInfo.InvariantCulture, out var id))
            {
                throw Fault("expected an id and a key");
            }

            var rows = IsTransition(key) ? _transitionIds : _stateIds;
            var length = IsTransition(key) ? labels * labels : labels;
            rows.Add(id);
            total += length;
            var isPastEnd = Math.Max(id + length, total) > weightCount;
            if (isPastEnd || !matcher.Add(key, rows.Count))
            {
                throw Fault($"the key '{key}' fits no template, or its weights lie past maxid");
            }
        }
    }

    /// <summary>Moves the weights to our layout, whose row 0 is for features that the model does not have.</summary>
    private float[] Arrange(float[] values, FeatureIndex index, WeightLayout layout)
    {
        var labels = layout.Labels;
        var weights = new float[layout.Count];
        foreach (var (row, id) in _stateIds.Index().Take(index.StateRows - 1))
        {
            Array.Copy(values, id, weights, layout.StateStart(row + 1), labels);
        }

        foreach (var (row, id) in _transitionIds.Index().Take(index.TransitionRows - 1))
        {
            var matrix = layout.MatrixStart(row + 1);
            for (var from = 0; from < labels; from++)
            {
                Array.Copy(values, id + (from * labels), weights, matrix + (from * layout.Stride), labels);
            }
        }

        return weights;
    }

    /// <summary>The lines up to the next empty one.</summary>
    private IEnumerable<string> ReadSection()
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

    private float Weight(string line, double factor)
    {
        var weight = (float)(factor * Number(line));
        if (!float.IsFinite(weight))
        {
            throw Fault("a weight is too large");
        }

        return weight;
    }

    private double Number(string value)
    {
        if (!double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
        {
            throw Fault($"'{value.Trim()}' is not a number");
        }

        return number;
    }

    private InputException Fault(string cause) => new(file, Math.Max(1, _line), cause);
}
