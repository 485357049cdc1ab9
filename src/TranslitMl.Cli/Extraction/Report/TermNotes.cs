using TranslitMl.Models;
using TranslitMl.Phonology;
using TranslitMl.Text;

namespace TranslitMl.Cli.Extraction.Report;

/// <summary>What the report says of a term besides its count.</summary>
internal sealed record TermNotes(IReadOnlyList<string> Variants, string Reading, string Original)
{
    private const int MostVariants = 12;

    /// <summary>The notes of each term in turn. Originals are chosen from <paramref name="candidates"/>, or generated if that is null.</summary>
    public static TermNotes[] For(List<FoundTerm> terms, List<string>? candidates, int threads)
    {
        var groups = Pretrained.SpellingGrouper(threads).Group(terms.Select(term => new TermCount(term.Term, term.Count)))
            .SelectMany(group => group.Spellings, (group, spelling) => (spelling.Term, group.Spellings)).ToDictionary();
        var toIndic = Pretrained.ToIndic(top: 1, candidates);

        // As philologists mark a form that is reconstructed and not attested.
        var mark = candidates is null ? "*" : "";
        return [.. terms.Select(term => term.Term).AsParallel().AsOrdered().WithDegreeOfParallelism(threads).Select(term => new TermNotes(
            [.. groups[term].Select(spelling => spelling.Term).Where(other => other != term).Take(MostVariants)],
            string.Join(' ', Characters.ToScalars(term).Select(scalar => MiddleChinese.Default.GetReading(scalar)?.Baxter ?? "?")),
            toIndic.Convert(term).Candidates is [var best, ..] ? mark + best.Text : ""))];
    }
}
