using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace TranslitMl.Collections;

/// <summary>Hints to the processor. They change no result, and do nothing where .NET has no such hint.</summary>
internal static class Cache
{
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
}
