using TranslitMl.Names.Ranking;
using TranslitMl.Origins;
using TranslitMl.Storage;

namespace TranslitMl.Names;

/// <summary>Loads a <see cref="NameModel"/> of whichever kind was saved.</summary>
internal static class NameModels
{
    public static NameModel Load(ModelReader reader) => reader.ReadEnum<NameModel.Kind>() switch
    {
        NameModel.Kind.ToChinese => ToChineseModel.LoadState(reader),
        NameModel.Kind.FromChinese => FromChineseModel.LoadState(reader),
        NameModel.Kind.Indic => IndicModel.LoadState(reader),
        NameModel.Kind.StatisticalOverLetters => StatisticalModel.LoadState(reader, cutsAnywhere: true),
        NameModel.Kind.Statistical => StatisticalModel.LoadState(reader, cutsAnywhere: false),
        _ => EditDistanceModel.LoadState(reader),
    };
}
