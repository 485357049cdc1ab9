namespace TranslitMl.Reordering;

/// <summary>
/// The seven parse errors that change how a verb moves (Han et al. 2013, Table 4). Each is named after the tree that
/// has the feature: G is the gold tree, C the parser's, and D means that both have it but differ.
/// </summary>
internal sealed record ErrorPattern(string Type, string Name)
{
    public static readonly ErrorPattern RootC = new("ROOT", "Root-C");
    public static readonly ErrorPattern RootG = new("ROOT", "Root-G");
    public static readonly ErrorPattern ObjectC = new("RM-D", "RM-D-C");
    public static readonly ErrorPattern ObjectG = new("RM-D", "RM-D-G");
    public static readonly ErrorPattern ObjectD = new("RM-D", "RM-D-D");
    public static readonly ErrorPattern PassiveC = new("BEI", "BEI-C");
    public static readonly ErrorPattern PassiveG = new("BEI", "BEI-G");

    public static readonly ErrorPattern[] All = [RootC, RootG, ObjectC, ObjectG, ObjectD, PassiveC, PassiveG];

    /// <summary>The pattern that a word shows, if any. It must have a Vb-H tag in both trees.</summary>
    public static ErrorPattern? Of(int word, Dpc gold, Dpc parsed)
    {
        if (Verb.In(gold, word) is not { } inGold || Verb.In(parsed, word) is not { } inParsed)
        {
            return null;
        }

        return (inGold, inParsed) switch
        {
            ({ IsPassive: true }, { IsPassive: true }) => null,
            ({ IsPassive: true }, _) => inParsed.WouldMove ? PassiveG : null,
            (_, { IsPassive: true }) => inGold.WouldMove ? PassiveC : null,
            ({ HasObject: true }, { HasObject: true }) => inGold.Object != inParsed.Object ? ObjectD : null,
            ({ HasObject: true }, _) => ObjectG,
            (_, { HasObject: true }) => ObjectC,
            ({ IsRoot: true }, { IsRoot: false }) => RootG,
            ({ IsRoot: false }, { IsRoot: true }) => RootC,
            _ => null,
        };
    }

    /// <param name="IsPassive">Whether it has a BEI dependent.</param>
    /// <param name="IsRoot">Whether it is the root.</param>
    /// <param name="Object">The RM-D of the block that it moves with.</param>
    private sealed record Verb(bool IsPassive, bool IsRoot, int Object)
    {
        public bool HasObject => Object != DependencyTree.None;

        public bool WouldMove => IsRoot || HasObject;

        public static Verb? In(Dpc dpc, int word)
        {
            if (!dpc.Blocks.HasHeadTag(word))
            {
                return null;
            }

            var rightmostObject = dpc.Blocks.BlockOf(word)?.Object ?? DependencyTree.None;
            return new Verb(dpc.Blocks.IsPassive(word), dpc.Tree.IsRoot(word), rightmostObject);
        }
    }
}
