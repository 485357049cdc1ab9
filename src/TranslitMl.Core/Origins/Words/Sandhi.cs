namespace TranslitMl.Origins.Words;

/// <summary>
/// Where two members of a compound meet, the last phoneme of one may change or fuse with the other's first.
/// </summary>
/// <param name="Last">How the first member ends, in place of the phoneme that is written.</param>
/// <param name="First">
/// How the second begins; <see cref="Phonemes.Boundary"/> if its start is still to be written.
/// </param>
internal sealed record Sandhi(byte[] Last, byte First)
{
    // Each rule is written=end+start: ā=a+a says that a final a and an initial a are written ā.
    private static readonly Sandhi[][] ByPhoneme = Tabulate(
        "ā=a+a ā=a+ā ā=ā+a ā=ā+ā e=a+i e=a+ī e=ā+i e=ā+ī o=a+u o=ā+u ī=i+i ī=i+ī y=i+ y=ī+ v=u+ o=as+ a=an+ i=in+");

    /// <summary>The joints that are written as this phoneme, beside the plain one where nothing changes.</summary>
    public static Sandhi[] WrittenAs(int phoneme) => ByPhoneme[phoneme];

    /// <summary>The node at which the second member goes on.</summary>
    public int Restart(PhonemeTrie trie) =>
        First == Phonemes.Boundary ? PhonemeTrie.Root : trie.Child(PhonemeTrie.Root, First);

    private static Sandhi[][] Tabulate(string rules)
    {
        var changes = rules.Split(' ').Select(rule => rule.Split('=', '+')).ToLookup(
            parts => Phonemes.Of(parts[0]),
            parts => new Sandhi(Phonemes.Parse(parts[1]), Phonemes.Parse(parts[2]).FirstOrDefault(Phonemes.Boundary)));
        var table = new Sandhi[Phonemes.Count][];
        for (byte phoneme = 0; phoneme < Phonemes.Count; phoneme++)
        {
            table[phoneme] = [new Sandhi([phoneme], Phonemes.Boundary), .. changes[phoneme]];
        }

        return table;
    }
}
