using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace TranslitMl.Crf.Features;

/// <summary>
/// Looks sixteen integers up in one instruction, where the processor has it. The table lies in two registers, so it
/// suits columns of bins, whose values and ids are both small.
/// </summary>
internal sealed class SmallTable
{
    // The bytes of two registers. The last stays 0, and stands for every value that is out of range.
    private const int Length = 128;

    private readonly byte[] _results = new byte[Length];

    /// <summary>The table in which value i gives <c>results[i]</c>; null if it is too large, or cannot run.</summary>
    public static SmallTable? TryCreate(ReadOnlySpan<int> results)
    {
        var table = new SmallTable();
        for (var value = 0; value < results.Length; value++)
        {
            if (results[value] == 0)
            {
                continue;
            }

            if (value >= Length - 1 || results[value] > byte.MaxValue)
            {
                return null;
            }

            table._results[value] = (byte)results[value];
        }

        return IsSupported() ? table : null;
    }

    /// <summary>Looks up as many values as fill whole registers, and gives their number.</summary>
    public int LookUp(ReadOnlySpan<int> values, Span<int> results)
    {
        var low = Vector512.Create(_results);
        var high = Vector512.Create(_results, Vector512<byte>.Count);
        var outOfRange = Vector512.Create((uint)Length - 1);
        var lowestByte = Vector512.Create((uint)byte.MaxValue);
        var from = MemoryMarshal.Cast<int, Vector512<uint>>(values);
        var to = MemoryMarshal.Cast<int, Vector512<uint>>(results);
        for (var index = 0; index < from.Length; index++)
        {
            var places = Vector512.Min(from[index], outOfRange).AsByte();
            to[index] = Avx512Vbmi.PermuteVar64x8x2(low, places, high).AsUInt32() & lowestByte;
        }

        return from.Length * Vector512<uint>.Count;
    }

    // Apart, because a method that asks this cannot be precompiled.
    private static bool IsSupported() => Avx512Vbmi.IsSupported;
}
