using Microsoft.ML;

namespace TranslitMl.Models;

public static partial class Pretrained
{
    private static readonly Lazy<ITransformer> ToChineseModel = Embedded("to-chinese");
    private static readonly Lazy<ITransformer> ToEnglishModel = Embedded("to-english");

    /// <summary>Writes names in simplified Chinese characters.</summary>
    /// <param name="top">The most answers for a name.</param>
    public static NameConverter ToChinese(int top = 10) => new(ToChineseModel.Value, top);

    /// <summary>Finds the names in Latin letters behind traditional or simplified characters.</summary>
    /// <param name="top">The most answers for a name.</param>
    /// <param name="candidates">Names to rank. Without them, it generates.</param>
    public static NameConverter ToEnglish(int top = 10, IEnumerable<string>? candidates = null) => new(ToEnglishModel.Value, top, candidates);
}
