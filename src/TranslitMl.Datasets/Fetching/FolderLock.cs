namespace TranslitMl.Datasets.Fetching;

/// <summary>
/// Lets one fetch at a time into a folder. The system frees the lock when its process ends, however that is.
/// </summary>
internal static class FolderLock
{
    private const int BusyOnLinux = 11;
    private const int BusyOnMacOS = 35;
    private const int BusyOnWindows = unchecked((int)0x80070020);

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(100);

    public static async Task<IDisposable> TakeAsync(string folder, Action<string> log, CancellationToken cancellation)
    {
        Directory.CreateDirectory(folder);
        for (var isFirstTry = true; ; isFirstTry = false)
        {
            try
            {
                return new FileStream(
                    Path.Join(folder, ".lock"), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
            }
            catch (IOException exception) when (exception.HResult is BusyOnLinux or BusyOnMacOS or BusyOnWindows)
            {
                if (isFirstTry)
                {
                    log($"waiting for another fetch into {folder}");
                }
            }

            await Task.Delay(Interval, cancellation);
        }
    }
}
