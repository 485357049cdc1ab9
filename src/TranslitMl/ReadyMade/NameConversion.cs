using TranslitMl.Names;

namespace TranslitMl;

/// <summary>One answer for a name.</summary>
/// <param name="Text">The name in the other script.</param>
/// <param name="Score">
/// Higher is better. For the shipped models, the natural log of its probability among the answers considered.
/// </param>
/// <param name="Alignment">How the two line up, such as <c>a:阿 be:贝 rt:特</c>; null unless it was asked for.</param>
public readonly record struct NameCandidate(string Text, float Score, string? Alignment)
{
    /// <summary>What the answer rests on.</summary>
    public Basis Basis { get; init; }

    /// <summary>The chance that the answer is right, from 0 to 1; null where it has not been calibrated.</summary>
    public float? Confidence { get; init; }
}

/// <summary>What a name converts to.</summary>
/// <param name="Candidates">Distinct answers, best first.</param>
/// <param name="Problem">Why there is no answer, or what was left out of the name; otherwise null.</param>
public sealed record NameConversion(IReadOnlyList<NameCandidate> Candidates, string? Problem);
