using TranslitMl.Storage;

namespace TranslitMl.Alignment;

/// <summary>The sizes that a link of an alignment may have. Every link takes at least one source symbol.</summary>
/// <param name="MaxSource">The most source symbols.</param>
/// <param name="MaxTarget">The most target symbols.</param>
/// <param name="MinTarget">0 if source symbols may be silent, and otherwise 1.</param>
internal readonly record struct LinkLimits(int MaxSource, int MaxTarget, int MinTarget = 1)
{
    /// <summary>The most symbols that either side may be allowed, which bounds the size of a lattice.</summary>
    public const int Largest = 16;

    public bool IsValid => MaxSource is >= 1 and <= Largest && MaxTarget is >= 1 and <= Largest && MinTarget is 0 or 1;

    public static LinkLimits Load(ModelReader reader)
    {
        var sizes = reader.ReadArray<int>();
        ModelReader.Require(sizes.Length == 3, "a link has three limits");
        var limits = new LinkLimits(MaxSource: sizes[0], MaxTarget: sizes[1], MinTarget: sizes[2]);
        ModelReader.Require(limits.IsValid, "links are short");
        return limits;
    }

    public void Save(ModelWriter writer) => writer.WriteArray([MaxSource, MaxTarget, MinTarget]);

    /// <summary>Whether some series of links covers exactly so many symbols of each side.</summary>
    public bool CanCover(int source, int target)
    {
        var mostLinks = source;
        var fewestLinks = (source + MaxSource - 1) / MaxSource;
        return target >= fewestLinks * MinTarget && target <= mostLinks * MaxTarget;
    }
}
