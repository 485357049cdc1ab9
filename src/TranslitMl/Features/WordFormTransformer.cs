using Microsoft.ML.Runtime;
using TranslitMl.Interop;
using TranslitMl.Storage;
using TranslitMl.Tagging;

namespace TranslitMl.Features;

/// <summary>Gives each word's prefix, suffix or shape.</summary>
[StoredAs("WordForms")]
public sealed class WordFormTransformer : ColumnTransformer
{
    private readonly FeatureColumns _columns;
    private readonly WordForm _form;
    private readonly int _length;

    internal WordFormTransformer(IHostEnvironment environment, FeatureColumns columns, WordForm form, int length = 1)
        : base(environment)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(length, 1);
        _columns = columns;
        _form = form;
        _length = length;
    }

    private WordFormTransformer(IHostEnvironment environment, ModelReader reader)
        : this(environment, FeatureColumns.Load(reader), reader.ReadEnum<WordForm>(), reader.ReadInt32())
    {
    }

    internal override ColumnPlan Plan =>
        new([new(_columns.Input, ColumnKinds.TextVector)], [OutputColumn.TextVector(_columns.Output)]);

    internal override void Save(ModelWriter writer)
    {
        _columns.Save(writer);
        writer.Write((int)_form);
        writer.Write(_length);
    }

    internal override Delegate[] CreateGetters(InputRow row)
    {
        var words = row.Vector<ReadOnlyMemory<char>>(_columns.Input);
        return [row.VectorOutput(words.Read, word => Describe(word.ToString()).AsMemory())];
    }

    private string Describe(string word) => _form switch
    {
        WordForm.Prefix => WordForms.Prefix(word, _length),
        WordForm.Suffix => WordForms.Suffix(word, _length),
        _ => WordForms.Shape(word),
    };
}
