using TranslitMl.Names;

namespace TranslitMl.Origins;

/// <summary>One answer to the question of which Indic word a term writes.</summary>
public sealed class Origin
{
    private readonly Func<string, string, IReadOnlyList<Syllable>> _align;

    internal Origin(string term, Answer answer, float score, Func<string, string, IReadOnlyList<Syllable>> align)
    {
        Term = term;
        Word = answer.Word;
        Original = answer.Original;
        Basis = answer.Basis;
        Confidence = answer.Confidence;
        Kind = answer.Kind;
        Score = score;
        _align = align;
    }

    /// <summary>The Chinese spelling.</summary>
    public string Term { get; }

    /// <summary>The word as its source gives it, which may be either form of <see cref="Original"/>.</summary>
    public string Word { get; }

    /// <summary>The word's entry, which its other spellings share.</summary>
    public Original Original { get; }

    /// <summary>What the answer rests on.</summary>
    public Basis Basis { get; }

    /// <summary>
    /// The probability that the answer is right, diacritics aside. For an answer found by sound it is calibrated term
    /// by term. For a glossary's or a footnote's, it is the share of such answers that were right in a sample.
    /// </summary>
    public float Confidence { get; }

    /// <summary>The natural log of its probability among the answers considered.</summary>
    public float Score { get; }

    /// <summary>What the term names, if a glossary says.</summary>
    public TermKind Kind { get; }

    /// <summary>Which letters each character writes, in order; empty for a word that is not Indic.</summary>
    public IReadOnlyList<Syllable> Alignment => field ??= _align(Term, Word);

    /// <summary>Returns <see cref="Word"/>.</summary>
    public override string ToString() => Word;
}
