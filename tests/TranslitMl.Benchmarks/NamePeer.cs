using TranslitMl.Names;

namespace TranslitMl.Benchmarks;

/// <summary>Phonetisaurus, trained as its own script does it: an alignment, then an 8-gram model by MITLM.</summary>
internal sealed class NamePeer(TemporaryFolder folder, string[] programs)
{
    private static readonly string[] Programs =
        ["phonetisaurus-align", "estimate-ngram", "phonetisaurus-arpa2wfst", "phonetisaurus-g2pfst"];

    private string Model => folder.File("model.fst");

    /// <summary>Null, after a note, if one of its programs is not on PATH.</summary>
    public static NamePeer? Find(TemporaryFolder folder)
    {
        string[] found = [.. Programs.Select(Processes.FindPeer).OfType<string>()];
        return found.Length == Programs.Length ? new NamePeer(folder, found) : null;
    }

    /// <summary>
    /// The limits on a link were the best settings tried on the dev names.
    /// </summary>
    public Timing[] Train(IReadOnlyList<NameEntry> names, NameDirection direction)
    {
        var lines = names.SelectMany(entry => entry.References.Select(reference =>
            $"{entry.Name}\t{string.Join(' ', reference.EnumerateRunes())}\n".ToLowerInvariant()));
        var pairs = folder.Write("pairs.tsv", string.Concat(lines));
        string[] links = direction == NameDirection.ToChinese
            ? ["--seq1_max=4", "--seq2_max=1", "--seq1_del=false", "--seq2_del=true"]
            : ["--seq1_max=1", "--seq2_max=6", "--seq1_del=false", "--seq2_del=false"];

        var log = folder.File("log");
        var aligned = folder.File("aligned");
        var arpa = folder.File("model.arpa");
        return
        [
            Processes.Run(log, programs[0], [$"--input={pairs}", $"--ofile={aligned}", .. links]),
            Processes.Run(log, programs[1], "-o", "8", "-t", aligned, "-wl", arpa),
            Processes.Run(log, programs[2], $"--lm={arpa}", $"--ofile={Model}"),
        ];
    }

    /// <summary>Writes ten answers for each name in the list, which must be in lower case.</summary>
    public Timing Convert(string list, int runs) => Processes.Best(
        runs, folder.File("theirs"), programs[3], $"--model={Model}", $"--wordlist={list}", "--nbest=10");
}
