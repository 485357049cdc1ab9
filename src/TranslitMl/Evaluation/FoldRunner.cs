using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace TranslitMl.Evaluation;

/// <summary>
/// Runs folds side by side. A fold has stretches that use one thread, so two folds on a core each finish sooner than
/// one after the other on both.
/// </summary>
internal static class FoldRunner
{
    // The rest of the free memory is left to the collector and to other programs.
    private const double ShareOfFreeMemory = 0.5;

    /// <summary>The first fold runs alone, and shows how much memory one needs.</summary>
    /// <param name="folds">The number of folds.</param>
    /// <param name="threads">The most threads for all together. With 1, folds take turns and are not limited.</param>
    /// <param name="run">Runs the fold that has this number, from 0.</param>
    public static T[] Run<T>(int folds, int threads, Func<int, T> run)
    {
        var results = new T[folds];
        var allocatedBefore = GC.GetTotalAllocatedBytes();
        results[0] = run(0);
        var allocated = GC.GetTotalAllocatedBytes() - allocatedBefore;
        var atOnce = threads == 1 ? 1 : FoldsAtOnce(threads, Math.Min(allocated, PeakBytes()), FreeBytes());
        foreach (var wave in Enumerable.Range(1, folds - 1).Chunk(atOnce))
        {
            if (wave is [var only])
            {
                results[only] = run(only);
            }
            else
            {
                RunSideBySide(wave, threads / wave.Length, fold => results[fold] = run(fold));
            }
        }

        return results;
    }

    internal static int FoldsAtOnce(int threads, long bytesForFold, long freeBytes) =>
        (int)Math.Clamp(ShareOfFreeMemory * freeBytes / Math.Max(1, bytesForFold), 1, threads);

    /// <summary>Of several failures, that of the first fold is thrown, as it would be one fold at a time.</summary>
    private static void RunSideBySide(int[] folds, int threadsForEach, Action<int> run)
    {
        var failures = new ExceptionDispatchInfo?[folds.Length];
        new Workers(folds.Length).For(folds.Length, place =>
        {
            try
            {
                Workers.Within(threadsForEach, () => run(folds[place]));
            }
            catch (Exception failure)
            {
                failures[place] = ExceptionDispatchInfo.Capture(failure);
            }
        });
        Array.Find(failures, failure => failure is not null)?.Throw();
    }

    /// <summary>Some systems report no peak, but only the present size.</summary>
    private static long PeakBytes()
    {
        using var process = Process.GetCurrentProcess();
        return Math.Max(process.PeakWorkingSet64, process.WorkingSet64);
    }

    private static long FreeBytes()
    {
        var memory = GC.GetGCMemoryInfo();
        return memory.TotalAvailableMemoryBytes - memory.MemoryLoadBytes;
    }
}
