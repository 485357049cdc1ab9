using Microsoft.ML.Runtime;
using TranslitMl.Interop;
using TranslitMl.Storage;

namespace TranslitMl.Names;

/// <summary>
/// Reads a CRF's <c>BestPaths</c> of alignment tags as answers. Paths that spell the same answer add their
/// probabilities.
/// </summary>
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
        [
            NameColumns.NameInput,
            new(ColumnNames.BestPaths, ColumnKinds.TextVector),
            new(ColumnNames.BestPathProbabilities, ColumnKinds.SingleVector),
        ],
        NameColumns.Answers);

    internal override void Save(ModelWriter writer) => writer.Write(_top);

    internal override Delegate[] CreateGetters(InputRow row)
    {
        var name = row.Text(NameColumns.Name);
        var tags = row.Vector<ReadOnlyMemory<char>>(ColumnNames.BestPaths);
        var probabilities = row.Vector<float>(ColumnNames.BestPathProbabilities);
        return NameRows.AnswerGetters(row, () =>
            Read(name.Read().ToString(), tags.ReadStrings(), probabilities.Read().ToArray()));
    }

    private NameResult Read(string name, string[] tags, float[] probabilities)
    {
        var parts = NameParts.Latin(name, _ => true);
        var symbols = parts.Joined;
        var answers = tags.Chunk(Math.Max(1, symbols.Length))
            .Zip(probabilities, (path, probability) => (Links: Links(symbols, path), Probability: probability))
            .GroupBy(path => string.Concat(path.Links.Select(link => link.To)))
            .Where(paths => paths.Key.Length > 0)
            .Select(paths => new Candidate(
                paths.Key,
                MathF.Log(Math.Max(paths.Sum(path => path.Probability), float.Epsilon)),
                () => Candidate.Describe(paths.First().Links)));
        return NameResult.Of([.. answers.OrderByDescending(answer => answer.Score).Take(_top)], parts.Problem);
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
