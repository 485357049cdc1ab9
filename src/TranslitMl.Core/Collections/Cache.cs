using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace TranslitMl.Collections;

/// <summary>Hints to the processor. They change no result, and do nothing where .NET has no such hint.</summary>
internal static class Cache
{
    public const int FloatsInLine = 16;

    /// <summary>
    /// Starts to fetch an item without waiting for it. A model's tables outgrow the cache, and many fetches under way
    /// together cost a thirtieth of what they do one after another.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Prefetch<T>(ref T item)
    {
        // The item is not pinned. If the collector moves it, the hint is only wasted.
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(Unsafe.AsPointer(ref item));
        }
    }

    /// <summary>The same for an item that may lie past the array's end, since a hint cannot fault.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Prefetch(float[] items, int index)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0((float*)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(items)) + index);
        }
    }
}
