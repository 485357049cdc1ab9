namespace TranslitMl.Alignment;

/// <summary>One step of an alignment: so many source symbols are written as so many target symbols.</summary>
internal readonly record struct Link(int SourceLength, int TargetLength)
{
    /// <summary>The stretch of the source and of the target that each link covers.</summary>
    public static IEnumerable<(Range Source, Range Target)> Ranges(IEnumerable<Link> links)
    {
        var source = 0;
        var target = 0;
        foreach (var link in links)
        {
            yield return (source..(source + link.SourceLength), target..(target + link.TargetLength));
            source += link.SourceLength;
            target += link.TargetLength;
        }
    }
}
