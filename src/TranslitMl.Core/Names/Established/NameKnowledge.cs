using TranslitMl.Storage;

namespace TranslitMl.Names.Established;

/// <summary>What a converter knows beside its model.</summary>
/// <param name="Glossaries">In order of precedence.</param>
/// <param name="Script">How Chinese answers are written.</param>
/// <param name="Calibration">Null for a model that has not been calibrated.</param>
internal sealed record NameKnowledge(NameGlossary[] Glossaries, ChineseScript Script, NameCalibration? Calibration)
{
    public static NameKnowledge None { get; } = new([], ChineseScript.Simplified, null);

    public static NameKnowledge Load(ModelReader reader)
    {
        var glossaries = reader.ReadList(() => NameGlossary.Load(reader));
        var script = reader.ReadEnum<ChineseScript>();
        var isCalibrated = reader.ReadBoolean();
        var calibration = isCalibrated ? NameCalibration.Load(reader) : null;
        return new(glossaries, script, calibration);
    }

    public void Save(ModelWriter writer)
    {
        writer.WriteList(Glossaries, glossary => glossary.Save(writer));
        writer.Write((int)Script);
        writer.Write(Calibration is not null);
        Calibration?.Save(writer);
    }
}
