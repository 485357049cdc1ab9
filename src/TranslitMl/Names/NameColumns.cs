using TranslitMl.Interop;

namespace TranslitMl.Names;

/// <summary>The columns that the name steps and evaluators agree on.</summary>
public static class NameColumns
{
    /// <summary>Text: the name to convert.</summary>
    public const string Name = nameof(NameEntry.Name);

    /// <summary>A vector of text: its right answers.</summary>
    public const string References = nameof(NameEntry.References);

    /// <summary>A vector of text: distinct answers, best first.</summary>
    public const string Candidates = "Candidates";

    /// <summary>
    /// A vector of Single: each answer's score. Higher is better; for generated names it is a natural log probability.
    /// </summary>
    public const string Scores = "Scores";

    /// <summary>
    /// A vector of text: each answer's alignment, such as <c>a:阿 be:贝 rt:特</c>. It is computed only if it is read.
    /// </summary>
    public const string Alignments = "Alignments";

    /// <summary>Text: why there is no answer, or what was left out of the name. Usually empty.</summary>
    public const string Problem = "Problem";

    /// <summary>
    /// A vector of text: what each answer rests on, <c>user</c>, <c>glossary</c>, <c>lexicon</c> or <c>guess</c>.
    /// </summary>
    public const string Bases = "Bases";

    /// <summary>
    /// A vector of Single: the chance that each answer is right; NaN where it has not been calibrated.
    /// </summary>
    public const string Confidences = "Confidences";

    internal static InputColumn NameInput => new(Name, ColumnKinds.Text);

    internal static InputColumn[] Pairs => [NameInput, new(References, ColumnKinds.TextVector)];

    internal static OutputColumn[] Answers =>
    [
        OutputColumn.TextVector(Candidates),
        OutputColumn.SingleVector(Scores),
        OutputColumn.TextVector(Alignments),
        OutputColumn.Text(Problem),
    ];

    /// <summary>The answers, and if asked, what each rests on and how sure it is.</summary>
    internal static OutputColumn[] Outputs(bool hasBases) =>
        hasBases ? [.. Answers, OutputColumn.TextVector(Bases), OutputColumn.SingleVector(Confidences)] : Answers;
}
