using TranslitMl.Storage;

namespace TranslitMl.Names.Established;

/// <summary>
/// Platt (1999) scaling: a straight line from the log odds that a model gives to the log odds of being right.
/// </summary>
internal readonly record struct ConfidenceCurve(float Slope, float Intercept)
{
    // A probability that rounds to 1 would have infinite odds.
    private const float HighestProbability = 0.9999f;

    public static ConfidenceCurve Load(ModelReader reader)
    {
        var slope = reader.ReadSingle();
        var intercept = reader.ReadSingle();
        return new(slope, intercept);
    }

    public void Save(ModelWriter writer)
    {
        writer.Write(Slope);
        writer.Write(Intercept);
    }

    /// <summary>The chance that an answer is right, to which the model gave this log probability.</summary>
    public float At(float logProbability)
    {
        var logOdds = logProbability - MathF.Log(1 - Math.Min(MathF.Exp(logProbability), HighestProbability));
        return 1 / (1 + MathF.Exp(-(Slope * logOdds + Intercept)));
    }
}

/// <summary>How often each kind of answer of one model was right on the dev names.</summary>
/// <param name="FirstEstablished">The share for the shipped table's first form.</param>
/// <param name="LaterEstablished">The share for each of its other forms.</param>
/// <param name="Guess">For a generated answer, where no form is known.</param>
/// <param name="ListedEstablished">The share for a form of the table that is also in the list to rank.</param>
/// <param name="ListedAndGuessed">For a word of a list that the model would also have generated.</param>
/// <param name="OnlyListed">For any other word of a list, which may be the best of a bad lot.</param>
internal sealed record NameCalibration(
    float FirstEstablished,
    float LaterEstablished,
    ConfidenceCurve Guess,
    float ListedEstablished = 0,
    ConfidenceCurve ListedAndGuessed = default,
    ConfidenceCurve OnlyListed = default)
{
    public static NameCalibration Load(ModelReader reader)
    {
        var firstEstablished = reader.ReadSingle();
        var laterEstablished = reader.ReadSingle();
        var listedEstablished = reader.ReadSingle();
        var guess = ConfidenceCurve.Load(reader);
        var listedAndGuessed = ConfidenceCurve.Load(reader);
        var onlyListed = ConfidenceCurve.Load(reader);
        return new(firstEstablished, laterEstablished, guess, listedEstablished, listedAndGuessed, onlyListed);
    }

    public void Save(ModelWriter writer)
    {
        writer.Write(FirstEstablished);
        writer.Write(LaterEstablished);
        writer.Write(ListedEstablished);
        Guess.Save(writer);
        ListedAndGuessed.Save(writer);
        OnlyListed.Save(writer);
    }
}
