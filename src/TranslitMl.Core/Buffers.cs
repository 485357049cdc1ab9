using System.Runtime.CompilerServices;

namespace TranslitMl;

/// <summary>Scratch arrays that grow and are reused, so that steady work allocates nothing.</summary>
internal static class Buffers
{
    /// <summary>The first <paramref name="length"/> items of the buffer, with undefined contents.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<T> Take<T>(ref T[] buffer, int length)
    {
        if (buffer.Length < length)
        {
            buffer = new T[GrownLength(buffer.Length, length)];
        }

        return buffer.AsSpan(0, length);
    }

    /// <summary>Makes room for <paramref name="length"/> items and keeps those already there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Grow<T>(ref T[] buffer, int length)
    {
        if (buffer.Length < length)
        {
            Array.Resize(ref buffer, GrownLength(buffer.Length, length));
        }
    }

    private static int GrownLength(int current, int needed) =>
        (int)Math.Max(needed, Math.Min(2L * current, Array.MaxLength));
}
