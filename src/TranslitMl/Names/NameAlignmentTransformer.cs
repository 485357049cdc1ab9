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
    /// <summary>Starts the tag of a link's first symbol.</summary>
    internal const string Begin = "B";

    private const string Inside = "I";
    private const string End = "E";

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
        return [row.VectorOutput<ReadOnlyMemory<char>>(WriteTags)];

        void WriteTags(VectorBuilder<ReadOnlyMemory<char>> tags)
        {
            if (references.Read() is not [var first, ..])
            {
                return;
            }

            foreach (var tag in Tag(name.Read().ToString(), first.ToString()))
            {
                tags.Add(tag.AsMemory());
            }
        }
    }

    /// <summary>A tag for each symbol of the name: its place in its link, and perhaps what the link writes.</summary>
    internal IEnumerable<string> Tag(string name, string reference)
    {
        var target = NameSymbols.AsWritten(reference);
        var links = _aligner.Align(NameSymbols.Folded(name), target) ?? [];
        foreach (var (source, targetRange) in Link.Ranges(links))
        {
            var written = Characters.ToText(target.AsSpan(targetRange));
            yield return Begin + written;
            for (var index = source.Start.Value + 1; index < source.End.Value; index++)
            {
                var isMarkedAsEnd = _tags != AlignmentTags.BeginInside && index == source.End.Value - 1;
                var place = isMarkedAsEnd ? End : Inside;
                yield return _tags == AlignmentTags.TargetOnBegin ? place : place + written;
            }
        }
    }
}
