using Microsoft.ML;

namespace TranslitMl.Models;

public static partial class Pretrained
{
    private static readonly Lazy<ITransformer> ToChineseModel = Embedded("to-chinese");
    private static readonly Lazy<ITransformer> ToEnglishModel = Embedded("to-english");
    private static readonly Lazy<ITransformer> ToIndicModel = Embedded("to-indic");

    /// <summary>Writes names in simplified Chinese characters.</summary>
    /// <param name="top">The most answers for a name.</param>
    public static NameConverter ToChinese(int top = 10) => new(ToChineseModel.Value, top);

    /// <summary>Finds the names in Latin letters behind traditional or simplified characters.</summary>
    /// <param name="top">The most answers for a name.</param>
    /// <param name="candidates">Names to rank. Without them, it generates.</param>
    public static NameConverter ToEnglish(int top = 10, IEnumerable<string>? candidates = null) => new(ToEnglishModel.Value, top, candidates);

    /// <summary>Finds the Sanskrit or Pali words behind Buddhist transliterations.</summary>
    /// <param name="top">The most answers for a term.</param>
    /// <param name="candidates">Words to rank, with or without diacritics. Without them, it generates likely forms in IAST.</param>
    public static NameConverter ToIndic(int top = 10, IEnumerable<string>? candidates = null) => new(ToIndicModel.Value, top, candidates);

    /// <summary>Groups the spellings of Indic words.</summary>
    /// <param name="numberOfThreads">By default, every core.</param>
    public static SpellingGrouper SpellingGrouper(int? numberOfThreads = null) => new(ToIndicModel.Value, numberOfThreads);
}
