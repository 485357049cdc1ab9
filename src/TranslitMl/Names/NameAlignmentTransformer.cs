using Microsoft.ML.Runtime;
using TranslitMl.Alignment;
using TranslitMl.Interop;
using TranslitMl.Storage;
using TranslitMl.Text;

namespace TranslitMl.Names;

/// <summary>
/// Aligns <c>Name</c> with the first of its <c>References</c>, and gives a vector of text: a tag for each symbol of the
/// name, or nothing if the two cannot be aligned. Data without references passes unchanged.
/// </summary>
[StoredAs("NameAlignment")]
public sealed class NameAlignmentTransformer : ColumnTransformer
{
    private readonly string _output;
    private readonly AlignmentTags _tags;
    private readonly ManyToManyAligner _aligner;

    internal NameAlignmentTransformer(
        IHostEnvironment environment, string output, AlignmentTags tags, ManyToManyAligner aligner)
        : base(environment)
    {
        _output = output;
        _tags = tags;
        _aligner = aligner;
    }

    private NameAlignmentTransformer(IHostEnvironment environment, ModelReader reader)
        : this(environment, reader.ReadString(), reader.ReadEnum<AlignmentTags>(), ManyToManyAligner.Load(reader))
    {
    }

    internal override ColumnPlan Plan => PlanFor(_output);

    internal static ColumnPlan PlanFor(string output) =>
        new(NameColumns.Pairs, [OutputColumn.TextVector(output)]) { SkipsUnlabelledData = true };

    internal override void Save(ModelWriter writer)
    {
        writer.Write(_output);
        writer.Write((int)_tags);
        _aligner.Save(writer);
    }

    internal override Delegate[] CreateGetters(InputRow row)
    {
        var name = row.Text(NameColumns.Name);
        var references = row.Vector<ReadOnlyMemory<char>>(NameColumns.References);
        return [row.VectorOutput<ReadOnlyMemory<char>>(tags =>
        {
            if (references.Read() is not [var first, ..])
            {
                return;
            }

            foreach (var tag in Tag(name.Read().ToString(), first.ToString()))
            {
                tags.Add(tag.AsMemory());
            }
        })];
    }

    internal IEnumerable<string> Tag(string name, string reference)
    {
        var target = NameSymbolsTransformer.Target(reference);
        foreach (var link in Link.Ranges(_aligner.Align(NameSymbolsTransformer.Source(name), target) ?? []))
        {
            var written = Characters.ToText(target.AsSpan(link.Target));
            yield return "B" + written;
            for (var index = link.Source.Start.Value + 1; index < link.Source.End.Value; index++)
            {
                var place = _tags != AlignmentTags.BeginInside && index == link.Source.End.Value - 1 ? "E" : "I";
                yield return _tags == AlignmentTags.TargetOnBegin ? place : place + written;
            }
        }
    }
}
