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

    /// <summary>The symbols that each link of a path takes, and what it writes.</summary>
    private static List<(string From, string To)> ToLinks(int[] symbols, string[] path)
    {
        var links = new List<(string From, string To)>();
        foreach (var (symbol, tag) in symbols.Select(char.ConvertFromUtf32).Zip(path))
        {
            var beginsLink = tag.StartsWith(NameAlignmentTransformer.Begin, StringComparison.Ordinal);
            if (beginsLink || links.Count == 0)
            {
                // What follows a tag's first letter is what its link writes.
                links.Add((symbol, tag.Length > 0 ? tag[1..] : ""));
            }
            else
            {
                links[^1] = (links[^1].From + symbol, links[^1].To);
            }
        }

        return links;
    }

    private static Candidate ToCandidate(IGrouping<string, TagPath> paths)
    {
        // A probability that has underflowed must still have a logarithm.
        var probability = Math.Max(paths.Sum(path => path.Probability), float.Epsilon);
        return new Candidate(paths.Key, MathF.Log(probability), () => Candidate.Describe(paths.First().Links));
    }

    private NameResult Read(string name, string[] tags, float[] probabilities)
    {
        var parts = NameSymbols.Read(name);
        var symbols = parts.Joined;

        // The column holds the paths one after another, each with a tag for every symbol.
        var paths = tags
            .Chunk(Math.Max(1, symbols.Length))
            .Zip(probabilities, (path, probability) => new TagPath(ToLinks(symbols, path), probability));
        var answers = paths
            .GroupBy(path => path.Text)
            .Where(alike => alike.Key.Length > 0)
            .Select(ToCandidate)
            .OrderByDescending(answer => answer.Score);
        return NameResult.Of([.. answers.Take(_top)], parts.Problem);
    }

    private sealed record TagPath(List<(string From, string To)> Links, float Probability)
    {
        public string Text => string.Concat(Links.Select(link => link.To));
    }
}
