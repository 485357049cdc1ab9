using Microsoft.ML;
using TranslitMl.Formats;
using TranslitMl.Names;
using TranslitMl.Names.Established;

namespace TranslitMl.Models;

public static partial class Pretrained
{
    private const string EstablishedNamesFile = "established-names.tsv";

    private static readonly Lazy<ITransformer> ToChineseModel = Embedded("to-chinese");
    private static readonly Lazy<ITransformer> ToEnglishModel = Embedded("to-english");

    // What pipelines/name-confidence.cs fits on the dev names. Run it again when a model or the table changes.
    private static readonly NameCalibration ToChineseCalibration = new(
        FirstEstablished: 0.77f,
        LaterEstablished: 0.27f,
        Guess: new(Slope: 0.96f, Intercept: -0.35f));

    private static readonly NameCalibration ToEnglishCalibration = new(
        FirstEstablished: 0.76f,
        LaterEstablished: 0.27f,
        Guess: new(Slope: 0.91f, Intercept: -0.92f),
        ListedEstablished: 0.98f,
        ListedAndGuessed: new(Slope: 0.41f, Intercept: 0.52f),
        OnlyListed: new(Slope: 0.44f, Intercept: -3.00f));

    /// <summary>
    /// Our model-labelled table of well-known people and places, in mainland and Taiwan forms. <see cref="ToChinese"/>
    /// and <see cref="ToEnglish"/> have it already; give it to a model of your own with
    /// <see cref="NameConverter.WithGlossary"/>.
    /// </summary>
    public static NameGlossary EstablishedNames { get; } = NameGlossary.Shipped(() => new TextInput(
        typeof(Pretrained).Assembly.GetManifestResourceStream(EstablishedNamesFile)!,
        EstablishedNamesFile,
        Encodings.Utf8));

    /// <summary>
    /// Writes names in Chinese characters: their established forms first, then what the model finds by sound.
    /// </summary>
    /// <param name="top">The most answers for a name.</param>
    /// <example>
    /// <code>
    /// var mainland = Pretrained.ToChinese().Convert("Sydney").Candidates[0].Text; // 悉尼
    /// var taiwan = Pretrained.ToChinese().WithScript(ChineseScript.Traditional).Convert("Sydney"); // 雪梨
    /// var modelAlone = Pretrained.ToChinese().WithoutGlossaries().Model;
    /// </code>
    /// </example>
    public static NameConverter ToChinese(int top = 10) =>
        WithEstablishedNames(new(ToChineseModel.Value, top), ToChineseCalibration);

    /// <summary>
    /// Finds the names in Latin letters behind traditional or simplified characters, established ones first.
    /// </summary>
    /// <param name="top">The most answers for a name.</param>
    /// <param name="candidates">Names to rank. Without them, it generates.</param>
    public static NameConverter ToEnglish(int top = 10, IEnumerable<string>? candidates = null) =>
        WithEstablishedNames(new(ToEnglishModel.Value, top, candidates), ToEnglishCalibration);

    private static NameConverter WithEstablishedNames(NameConverter converter, NameCalibration calibration) =>
        converter.Change(step => step.With(new([EstablishedNames], ChineseScript.Simplified, calibration)));
}
