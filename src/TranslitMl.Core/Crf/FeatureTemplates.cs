using TranslitMl.Crf.Features;
using TranslitMl.Storage;

namespace TranslitMl.Crf;

/// <summary>
/// What a CRF looks at: CRF++ templates, parsed or built, over named columns. Offsets are -8 to 8.
/// Immutable: each method returns a longer list.
/// </summary>
/// <example>
/// <code>var templates = new FeatureTemplates().Unigrams("Chars", -2, 2).Bigrams("Chars", -1, 1).Transitions();</code>
/// </example>
public sealed class FeatureTemplates
{
    private readonly string[] _columns;

    /// <summary>An empty list to build on.</summary>
    public FeatureTemplates()
        : this([], [])
    {
    }

    internal FeatureTemplates(string[] columns, Template[] items)
    {
        _columns = columns;
        Items = items;
    }

    /// <summary>The columns, in the order that numbers them in <c>%x[row,column]</c>.</summary>
    public IReadOnlyList<string> ColumnNames => _columns;

    internal Template[] Items { get; }

    /// <summary>How far from a token any template looks.</summary>
    internal int Reach
    {
        get
        {
            var reach = 0;
            foreach (var item in Items)
            {
                foreach (var cell in item.Cells)
                {
                    reach = Math.Max(reach, Math.Abs(cell.Offset));
                }
            }

            return reach;
        }
    }

    /// <summary>
    /// The usual window over each column: unigrams at -2 to 2, and the two bigrams that hold the token; then label
    /// pairs. A column of real values gets the unigrams alone.
    /// </summary>
    public static FeatureTemplates Window(params IEnumerable<string> columnNames)
    {
        var window = columnNames.Aggregate(new FeatureTemplates(), (list, column) =>
            list.Unigrams(column, -2, 2).Bigrams(column, -1, 1));
        var items = Array.ConvertAll(window.Items, item => item with { IsForTokensOnly = item.Cells.Length > 1 });
        return new FeatureTemplates(window._columns, items).Transitions();
    }

    /// <summary>Reads a CRF++ template file.</summary>
    /// <param name="text">The file's text.</param>
    /// <param name="columnNames">The names of columns 0, 1 and so on.</param>
    /// <exception cref="InputException">A line is not a template, or names a column that is not given.</exception>
    public static FeatureTemplates Parse(string text, params IEnumerable<string> columnNames) =>
        Parse(text, [.. columnNames], file: null);

    /// <summary>
    /// Adds a template for each single token from offset <paramref name="from"/> to <paramref name="to"/>.
    /// On a vector of Single, each of the token's values is a real-valued feature.
    /// </summary>
    public FeatureTemplates Unigrams(string columnName, int from = 0, int to = 0) => Ngrams(columnName, 1, from, to);

    /// <summary>
    /// Adds a template for each pair of neighbours within the offsets <paramref name="from"/> to <paramref name="to"/>.
    /// </summary>
    public FeatureTemplates Bigrams(string columnName, int from, int to) => Ngrams(columnName, 2, from, to);

    /// <summary>
    /// Adds a template for each run of <paramref name="length"/> tokens within the offsets <paramref name="from"/> to
    /// <paramref name="to"/>.
    /// </summary>
    public FeatureTemplates Ngrams(string columnName, int length, int from, int to)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(length, 1);
        ArgumentOutOfRangeException.ThrowIfLessThan(to, from + length - 1);
        var templates = this;
        for (var first = from; first + length - 1 <= to; first++)
        {
            var tokens = new (string ColumnName, int Offset)[length];
            for (var index = 0; index < length; index++)
            {
                tokens[index] = (columnName, first + index);
            }

            templates = templates.Conjunction(tokens);
        }

        return templates;
    }

    /// <summary>Adds one template that joins these tokens, with a weight per label. With none, it is a bias.</summary>
    public FeatureTemplates Conjunction(params (string ColumnName, int Offset)[] tokens) => Add('U', tokens);

    /// <summary>
    /// Adds one template with a weight per pair of labels. With tokens, the transitions depend on the input.
    /// </summary>
    public FeatureTemplates Transitions(params (string ColumnName, int Offset)[] tokens) => Add('B', tokens);

    /// <summary>The templates as a CRF++ template file.</summary>
    public override string ToString() => string.Concat(Items.Select(item => item.Line + "\n"));

    internal static FeatureTemplates Parse(string text, string[] columns, string? file)
    {
        List<Template> items = [];
        var lines = text.TrimStart('\uFEFF').ReplaceLineEndings("\n").Split('\n', StringSplitOptions.TrimEntries);
        for (var index = 0; index < lines.Length; index++)
        {
            var isBlankOrComment = lines[index] is "" or ['#', ..];
            if (!isBlankOrComment)
            {
                var number = index + 1;
                InputException Fault(string cause) => new(file, number, cause);

                items.Add(Template.Parse(lines[index], columns.Length, Fault));
            }
        }

        if (items.Count == 0)
        {
            throw new InputException(file, null, "there are no templates");
        }

        return new FeatureTemplates(columns, [.. items]);
    }

    internal static FeatureTemplates Load(ModelReader reader) =>
        Parse(reader.ReadString(), reader.ReadStrings(), file: null);

    internal void Save(ModelWriter writer)
    {
        writer.Write(ToString());
        writer.WriteStrings(_columns);
    }

    /// <summary>The same templates, with a column that none of them need look at.</summary>
    internal FeatureTemplates WithColumn(string? columnName) =>
        columnName is null ? this : new([.. _columns.Union([columnName])], Items);

    /// <summary>The same templates, without the last columns that none of them looks at.</summary>
    internal FeatureTemplates WithoutSpareColumns()
    {
        var lastRead = Items.SelectMany(item => item.Cells).Select(cell => cell.Column).DefaultIfEmpty().Max();
        return new FeatureTemplates(_columns[..(lastRead + 1)], Items);
    }

    /// <summary>Parts the templates over tokens from the cells over the given columns of real values.</summary>
    /// <exception cref="ArgumentException">A template joins a real value with something else.</exception>
    internal (FeatureTemplates Tokens, Cell[] Values) SplitOffValues(string[] valueColumns)
    {
        if (valueColumns.Length == 0)
        {
            return (this, []);
        }

        var tokens = new FeatureTemplates([.. _columns.Except(valueColumns)], []);
        List<Cell> values = [];
        foreach (var item in Items)
        {
            var cells = Array.ConvertAll(item.Cells, cell => (ColumnName: _columns[cell.Column], cell.Offset));
            var valueColumn = cells.Select(cell => cell.ColumnName).FirstOrDefault(valueColumns.Contains);
            if (valueColumn is null)
            {
                tokens = tokens.Add(item.Line[0], cells);
            }
            else if (item is { IsTransition: false, Cells: [var cell] })
            {
                values.Add(cell with { Column = Array.IndexOf(valueColumns, valueColumn) });
            }
            else if (!item.IsForTokensOnly)
            {
                throw new ArgumentException(
                    $"Column '{valueColumn}' holds real values, which only {nameof(Unigrams)} can read.");
            }
        }

        // A model needs one template, and a bias is the one that assumes least.
        return (tokens.Items.Length > 0 ? tokens : tokens.Conjunction(), [.. values]);
    }

    private FeatureTemplates Add(char kind, (string ColumnName, int Offset)[] tokens)
    {
        string[] columns = [.. _columns, .. tokens.Select(token => token.ColumnName).Except(_columns)];
        var cells = new string[tokens.Length];
        for (var index = 0; index < cells.Length; index++)
        {
            var (name, offset) = tokens[index];
            cells[index] = FormattableString.Invariant($"%x[{offset},{Array.IndexOf(columns, name)}]");
        }

        var line = kind == 'B' && tokens.Length == 0 ? "B" : $"{kind}{Items.Length:00}:{string.Join('/', cells)}";
        var template = Template.Parse(line, columns.Length, cause => new ArgumentException(cause, nameof(tokens)));
        return new FeatureTemplates(columns, [.. Items, template]);
    }
}
