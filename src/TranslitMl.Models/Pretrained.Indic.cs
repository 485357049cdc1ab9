using Microsoft.ML;

namespace TranslitMl.Models;

public static partial class Pretrained
{
    private static readonly Lazy<ITransformer> ToIndicModel = Embedded("to-indic");

    /// <summary>Finds the Sanskrit or Pali words behind Buddhist transliterations.</summary>
    /// <param name="top">The most answers for a term.</param>
    /// <param name="candidates">Words to rank, with or without diacritics. Without them, it generates likely forms in IAST.</param>
    public static NameConverter ToIndic(int top = 10, IEnumerable<string>? candidates = null) =>
        new(ToIndicModel.Value, top, candidates);

    /// <summary>Groups the spellings of Indic words.</summary>
    /// <param name="numberOfThreads">By default, every core.</param>
    public static SpellingGrouper SpellingGrouper(int? numberOfThreads = null) =>
        new(ToIndicModel.Value, numberOfThreads);
}
