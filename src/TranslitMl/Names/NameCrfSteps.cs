using Microsoft.ML.Runtime;
using TranslitMl.Alignment;
using TranslitMl.Interop;
using TranslitMl.Phonology;
using TranslitMl.Storage;
using TranslitMl.Text;

namespace TranslitMl.Names;

/// <summary>Turns <c>Name</c> into a vector of Int32: its letters in lower case without accents, or its characters in their traditional forms.</summary>
[StoredAs("NameSymbols")]
public sealed class NameSymbolsTransformer : ColumnTransformer
{
    private readonly string _output;

    internal NameSymbolsTransformer(IHostEnvironment environment, string output)
        : base(environment) => _output = output;

    private NameSymbolsTransformer(IHostEnvironment environment, ModelReader reader)
        : this(environment, reader.ReadString())
    {
    }

    internal override ColumnPlan Plan => new([NameColumns.NameInput], [OutputColumn.Int32Vector(_output)]);

    internal static int[] Source(string name) => Array.ConvertAll(Target(name), CharacterVariants.Fold);

    internal static int[] Target(string name) => NameParts.Latin(name, _ => true).Joined;

    internal override void Save(ModelWriter writer) => writer.Write(_output);

    internal override Delegate[] CreateGetters(InputRow row)
    {
        var name = row.Text(NameColumns.Name);
        return [row.VectorOutput<int>(symbols => Array.ForEach(Source(name.Read().ToString()), symbols.Add))];
    }
}

/// <summary>
/// Aligns <c>Name</c> with the first of its <c>References</c>, and gives a vector of text: a tag for each symbol of the name,
/// or nothing if the two cannot be aligned. Data without references passes unchanged.
/// </summary>
[StoredAs("NameAlignment")]
public sealed class NameAlignmentTransformer : ColumnTransformer
{
    private readonly string _output;
    private readonly AlignmentTags _tags;
    private readonly ManyToManyAligner _aligner;

    internal NameAlignmentTransformer(IHostEnvironment environment, string output, AlignmentTags tags, ManyToManyAligner aligner)
        : base(environment) => (_output, _tags, _aligner) = (output, tags, aligner);

    private NameAlignmentTransformer(IHostEnvironment environment, ModelReader reader)
        : this(environment, reader.ReadString(), reader.ReadEnum<AlignmentTags>(), ManyToManyAligner.Load(reader))
    {
    }

    internal override ColumnPlan Plan => PlanFor(_output);

    internal static ColumnPlan PlanFor(string output) => new(NameColumns.Pairs, [OutputColumn.TextVector(output)]) { SkipsUnlabelledData = true };

    internal override void Save(ModelWriter writer)
    {
        writer.Write(_output);
        writer.Write((int)_tags);
        _aligner.Save(writer);
    }

    internal override Delegate[] CreateGetters(InputRow row)
    {
        var (name, references) = (row.Text(NameColumns.Name), row.Vector<ReadOnlyMemory<char>>(NameColumns.References));
        return [row.VectorOutput<ReadOnlyMemory<char>>(tags =>
        {
            foreach (var tag in references.Read() is [var first, ..] ? Tag(name.Read().ToString(), first.ToString()) : [])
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

/// <summary>Reads a CRF's <c>BestPaths</c> of alignment tags as answers. Paths that spell the same answer add their probabilities.</summary>
[StoredAs("NameTags")]
public sealed class NameTagReadingTransformer : ColumnTransformer
{
    private readonly int _top;

    internal NameTagReadingTransformer(IHostEnvironment environment, int top)
        : base(environment) => _top = top;

    private NameTagReadingTransformer(IHostEnvironment environment, ModelReader reader)
        : this(environment, reader.ReadInt32())
    {
    }

    internal override ColumnPlan Plan => new(
        [NameColumns.NameInput, new(ColumnNames.BestPaths, ColumnKinds.TextVector), new(ColumnNames.BestPathProbabilities, ColumnKinds.SingleVector)], NameColumns.Answers);

    internal override void Save(ModelWriter writer) => writer.Write(_top);

    internal override Delegate[] CreateGetters(InputRow row)
    {
        var (nameCell, tagCell) = (row.Text(NameColumns.Name), row.Vector<ReadOnlyMemory<char>>(ColumnNames.BestPaths));
        var probabilityCell = row.Vector<float>(ColumnNames.BestPathProbabilities);
        return NameRows.AnswerGetters(row, () =>
        {
            var name = NameParts.Latin(nameCell.Read().ToString(), _ => true);
            var symbols = name.Joined;
            var answers = tagCell.ReadStrings().Chunk(Math.Max(1, symbols.Length))
                .Zip(probabilityCell.Read().ToArray(), (tags, probability) => (Links: Links(symbols, tags), Probability: probability))
                .GroupBy(path => string.Concat(path.Links.Select(link => link.To)))
                .Where(paths => paths.Key.Length > 0)
                .Select(paths => new Candidate(paths.Key, MathF.Log(Math.Max(paths.Sum(path => path.Probability), float.Epsilon)), () => Candidate.Describe(paths.First().Links)));
            return NameResult.Of([.. answers.OrderByDescending(answer => answer.Score).Take(_top)], name.Problem);
        });
    }

    private static List<(string From, string To)> Links(int[] symbols, string[] tags)
    {
        var links = new List<(string From, string To)>();
        foreach (var (symbol, tag) in symbols.Select(char.ConvertFromUtf32).Zip(tags))
        {
            if (tag is ['B', ..] || links.Count == 0)
            {
                links.Add((symbol, tag is [_, .. var target] ? target : ""));
            }
            else
            {
                links[^1] = (links[^1].From + symbol, links[^1].To);
            }
        }

        return links;
    }
}
