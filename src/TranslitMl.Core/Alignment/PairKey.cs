namespace TranslitMl.Alignment;

/// <summary>Packs two numbers into one key of a dictionary. Name models store such keys in their zips.</summary>
internal static class PairKey
{
    // The hash code of a long is its halves' exclusive or, in which small pairs collide. This factor, 2^64 over the
    // golden ratio, spreads them. It is odd, so different pairs keep different keys.
    private const long GoldenRatio = -0x61C8864680B583EB;

    public static long Of(int first, int second)
    {
        var packed = ((long)first << 32) | (uint)second;
        return unchecked(packed * GoldenRatio);
    }
}
