using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace TranslitMl.Collections;

/// <summary>Hints about memory. They change no result, and do nothing where the machine has no such hint.</summary>
internal static class Cache
{
    private const int HugePageBytes = 2 << 20;

    // Linux's MADV_HUGEPAGE.
    private const int WantsHugePages = 14;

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

    /// <summary>
    /// Asks Linux to map a large table, not yet written, in huge pages. Otherwise nearly every look-up in it must also
    /// wait for its page to be found.
    /// </summary>
    public static unsafe void PreferHugePages<T>(T[] table)
        where T : unmanaged
    {
        var bytes = (nuint)table.Length * (nuint)sizeof(T);
        if (!OperatingSystem.IsLinux() || bytes < 2 * HugePageBytes)
        {
            return;
        }

        fixed (T* start = table)
        {
            var firstPage = ((nuint)start + HugePageBytes - 1) / HugePageBytes;
            var endPage = ((nuint)start + bytes) / HugePageBytes;
            _ = Advise(firstPage * HugePageBytes, (endPage - firstPage) * HugePageBytes, WantsHugePages);
        }
    }

    [DllImport("libc", EntryPoint = "madvise")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern int Advise(nuint address, nuint length, int advice);
}
