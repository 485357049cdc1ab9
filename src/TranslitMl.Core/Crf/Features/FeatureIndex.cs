using TranslitMl.Storage;

namespace TranslitMl.Crf.Features;

/// <summary>
/// A template as integers: at position p its feature has the weight row <c>Rows[slot of Shape at p + Shift]</c>.
/// </summary>
internal sealed class CompiledTemplate(Template source, int shape, int shift)
{
    private int[] _rows = [];

    public Template Source => source;

    public int Shape => shape;

    public int Shift => shift;

    /// <summary>
    /// Rows count from 1, state and transition templates apart. Row 0 is "no feature", and its weights stay zero.
    /// </summary>
    public ref int[] Rows => ref _rows;
}

/// <summary>A template with the token ids that fill it, and its weight row.</summary>
internal readonly record struct Feature(int Template, int[] Tokens, int Row);

/// <summary>Maps tokens to weight rows. It is filled once, frozen, and then safe to share.</summary>
internal sealed class FeatureIndex
{
    public FeatureIndex(FeatureTemplates source, Vocabulary[] vocabularies, ValueFeatures? values = null)
    {
        List<Shape> shapes = [];
        Source = source;
        Vocabularies = vocabularies;
        Values = values ?? ValueFeatures.None;
        Templates = Array.ConvertAll(source.Items, template => Compile(template, shapes));
        Shapes = [.. shapes];
        StateTemplates = Array.FindAll(Templates, template => !template.Source.IsTransition);
        TransitionTemplates = Array.FindAll(Templates, template => template.Source.IsTransition);
    }

    public FeatureTemplates Source { get; }

    public Vocabulary[] Vocabularies { get; }

    public ValueFeatures Values { get; }

    public Shape[] Shapes { get; }

    public CompiledTemplate[] Templates { get; }

    public CompiledTemplate[] StateTemplates { get; }

    public CompiledTemplate[] TransitionTemplates { get; }

    /// <summary>One more than the highest state row.</summary>
    public int StateRows { get; private set; }

    /// <summary>One more than the highest transition row.</summary>
    public int TransitionRows { get; private set; }

    public bool TransitionsDependOnInput =>
        Array.Exists(TransitionTemplates, template => template.Source.Cells.Length > 0);

    public static FeatureIndex Load(ModelReader reader)
    {
        var source = FeatureTemplates.Load(reader);
        Vocabulary[] vocabularies = [.. source.ColumnNames.Select(_ => Vocabulary.Load(reader))];
        var index = new FeatureIndex(source, vocabularies, ValueFeatures.Load(reader));
        Array.ForEach(index.Shapes, shape => shape.Load(reader));
        var slots = 0L;
        foreach (var template in index.Templates)
        {
            template.Rows = reader.ReadArray<int>();
            slots += template.Rows.Length;
            var fits = template.Rows.Length == index.Shapes[template.Shape].SlotCount && template.Rows[0] == 0;
            ModelReader.Require(fits, "a template's rows do not match its tokens");
        }

        // Each row belongs to some slot, so there are no more of them than of those.
        ModelReader.Require(HighestRow(index.Templates) <= slots, "a weight row is out of range");
        return index.Freeze();
    }

    public void Save(ModelWriter writer)
    {
        Source.Save(writer);
        Array.ForEach(Vocabularies, vocabulary => vocabulary.Save(writer));
        Values.Save(writer);
        Array.ForEach(Shapes, shape => shape.Save(writer));
        Array.ForEach(Templates, template => writer.WriteArray<int>(template.Rows));
    }

    public void Add(Feature feature)
    {
        var template = Templates[feature.Template];
        var slot = Shapes[template.Shape].Add(feature.Tokens);
        Buffers.Grow(ref template.Rows, slot + 1);
        template.Rows[slot] = feature.Row;
    }

    /// <summary>The row of a template with these token ids, or 0.</summary>
    public int FindRow(int template, ReadOnlySpan<int> tokens) =>
        Templates[template].Rows[Shapes[Templates[template].Shape].Find(tokens)];

    public FeatureIndex Freeze()
    {
        Array.ForEach(Shapes, shape => shape.Freeze());
        Array.ForEach(Templates, template => Array.Resize(ref template.Rows, Shapes[template.Shape].SlotCount));
        StateRows = 1 + (int)HighestRow(StateTemplates);
        TransitionRows = 1 + (int)HighestRow(TransitionTemplates);
        return this;
    }

    public IEnumerable<Feature> Features() =>
        Templates.SelectMany((template, number) => Enumerable.Range(0, template.Rows.Length)
            .Where(slot => template.Rows[slot] != 0)
            .Select(slot => new Feature(number, Shapes[template.Shape].TokensOf(slot), template.Rows[slot])));

    public Template TemplateOf(Feature feature) => Templates[feature.Template].Source;

    public IEnumerable<string> TokensOf(Feature feature) =>
        TemplateOf(feature).Cells.Zip(feature.Tokens, (cell, id) => Vocabularies[cell.Column].Name(id));

    public string KeyOf(Feature feature) => TemplateOf(feature).Expand(TokensOf(feature));

    /// <summary>It is unsigned, so that a damaged model's negative row counts as too high.</summary>
    private static uint HighestRow(CompiledTemplate[] templates)
    {
        var highest = 0u;
        foreach (var template in templates)
        {
            foreach (var row in template.Rows)
            {
                highest = Math.Max(highest, (uint)row);
            }
        }

        return highest;
    }

    /// <summary>Finds the template's shape, which is added if it is new.</summary>
    private CompiledTemplate Compile(Template template, List<Shape> shapes)
    {
        var shift = template.Cells.Length == 0 ? 0 : Template.MaximumOffset;
        foreach (var cell in template.Cells)
        {
            shift = Math.Min(shift, cell.Offset);
        }

        var cells = Array.ConvertAll(template.Cells, cell => cell with { Offset = cell.Offset - shift });
        var shape = shapes.FindIndex(known => known.Cells.AsSpan().SequenceEqual(cells));
        if (shape < 0)
        {
            shape = shapes.Count;
            shapes.Add(new Shape(cells, Vocabularies));
        }

        return new CompiledTemplate(template, shape, shift);
    }
}
