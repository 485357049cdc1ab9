namespace TranslitMl.Reordering;

/// <summary>The tag lists of DPC. The defaults are those of Han et al. (2013), in Penn Chinese Treebank tags.</summary>
/// <example>
/// <code>
/// var prepositionsStay = new DpcOptions { BlockHeads = ["VV", "VE", "VC", "VA"] };
/// </code>
/// </example>
public sealed record DpcOptions
{
    /// <summary>Vb-H: what may head a verbal block.</summary>
    public IReadOnlyList<string> BlockHeads { get; init; } = ["VV", "VE", "VC", "VA", "P"];

    /// <summary>Vb-D: what may join a block, and move with its head.</summary>
    public IReadOnlyList<string> BlockMembers { get; init; } = ["AD", "AS", "SP", "MSP", "CC", "VV", "VE", "VC", "VA"];

    /// <summary>What may stand between two members of a block, and so joins it too.</summary>
    public IReadOnlyList<string> Coordinators { get; init; } = ["CC"];

    /// <summary>BEI: passive markers. A verb with one stays where it is.</summary>
    public IReadOnlyList<string> PassiveMarkers { get; init; } = ["LB", "SB"];

    /// <summary>RM-D: objects. A block moves behind its right-most one.</summary>
    public IReadOnlyList<string> Objects { get; init; } =
        ["NN", "NR", "NT", "PN", "OD", "CD", "M", "FW", "CC", "ETC", "LC", "DEV", "DT", "JJ", "SP", "IJ", "ON"];

    /// <summary>Oth-DEP: particles that move behind their verb's block.</summary>
    public IReadOnlyList<string> Particles { get; init; } = ["LB", "SB", "CS"];

    /// <summary>
    /// The whole tag set. A tag that is neither here nor in a list above is an error, since trees in another tag set
    /// would come out wrong without a sign. Leave this empty to allow any tag.
    /// </summary>
    public IReadOnlyList<string> TagSet { get; init; } =
    [
        "AD", "AS", "BA", "CC", "CD", "CS", "DEC", "DEG", "DER", "DEV", "DT", "EM", "ETC", "FW", "IC", "IJ", "JJ", "LB",
        "LC", "M", "MSP", "NN", "NOI", "NR", "NT", "OD", "ON", "P", "PN", "PU", "SB", "SP", "URL", "VA", "VC", "VE",
        "VV", "X",
    ];

    internal void CheckTags(Sentence sentence)
    {
        IReadOnlyList<string>[] lists =
            [TagSet, BlockHeads, BlockMembers, Coordinators, PassiveMarkers, Objects, Particles];
        var word = Array.FindIndex(sentence.Tags, tag => !lists.Any(list => list.Contains(tag)));
        if (word >= 0 && TagSet.Count > 0)
        {
            throw sentence.Error(word, $"has the tag '{sentence.Tags[word]}', which is not in the treebank's tag set");
        }
    }
}
