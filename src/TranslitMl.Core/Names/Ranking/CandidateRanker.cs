using TranslitMl.Formats;

namespace TranslitMl.Names.Ranking;

/// <summary>
/// The edits that a model allows for one name, and for each of the name's symbols, the index of its character.
/// </summary>
internal sealed record Comparison(EditTable Edits, int[] Owners);

/// <summary>Scores every word of a list against a Chinese name, exactly. Immutable and thread-safe.</summary>
internal sealed class CandidateRanker : ICandidateRanker
{
    private readonly string[] _candidates;
    private readonly string[] _letters;
    private readonly LetterRuns _runs;
    private readonly WordTrie _trie;
    private readonly Func<string, NameParts> _read;
    private readonly Func<int[], Comparison> _compare;
    private readonly Action<float[], string[]>? _finish;

    /// <param name="candidates">The words, as they are to be written out.</param>
    /// <param name="normalize">Gives the letters of a word that the model compares.</param>
    /// <param name="runs">The model's runs.</param>
    /// <param name="read">Gives the characters of a name that the model compares.</param>
    /// <param name="compare">Gives the edits for those characters.</param>
    /// <param name="finish">Turns the alignments' scores into those reported, given each word's letters.</param>
    public CandidateRanker(
        IReadOnlyList<string> candidates,
        Func<string, string> normalize,
        LetterRuns runs,
        Func<string, NameParts> read,
        Func<int[], Comparison> compare,
        Action<float[], string[]>? finish = null)
    {
        if (candidates.Count == 0)
        {
            throw new InputException("the list of candidates is empty");
        }

        if (candidates.FirstOrDefault(word => word.Length > NameParts.MaxLength) is { } tooLong)
        {
            throw new InputException(
                $"the candidate {Cells.Quote(tooLong)} is longer than the limit of {NameParts.MaxLength} characters");
        }

        _candidates = [.. candidates.Distinct()];
        _letters = Array.ConvertAll(_candidates, word => normalize(word));
        _runs = runs;
        _trie = new WordTrie(_letters, runs);
        _read = read;
        _compare = compare;
        _finish = finish;
    }

    /// <summary>The best candidates. Those that tie keep the list's order.</summary>
    public NameResult Rank(string name, int top)
    {
        var parts = _read(name);
        var characters = parts.Joined;
        if (characters.Length == 0)
        {
            return NameResult.Of([], parts.Problem);
        }

        var comparison = _compare(characters);
        var scores = comparison.Edits.Score(_trie);
        _finish?.Invoke(scores, _letters);
        var best = Enumerable.Range(0, scores.Length).OrderByDescending(word => scores[word]).Take(top);
        return NameResult.Of([.. best.Select(ToCandidate)], parts.Problem);

        Candidate ToCandidate(int word) =>
            new(_candidates[word], scores[word], () => Explain(characters, comparison, _letters[word]));
    }

    private string Explain(int[] characters, Comparison comparison, string letters)
    {
        var written = new string[characters.Length];
        var taken = 0;
        foreach (var edit in comparison.Edits.Align(letters))
        {
            var length = _runs.Lengths[edit.Run];
            written[comparison.Owners[edit.Symbol]] += letters.Substring(taken, length);
            taken += length;
        }

        return Candidate.Describe(characters.Select(char.ConvertFromUtf32).Zip(written));
    }
}
