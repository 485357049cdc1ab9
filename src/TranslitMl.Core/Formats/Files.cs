namespace TranslitMl.Formats;

/// <summary>Opens files, and puts the system's refusals into plain words.</summary>
internal static class Files
{
    /// <summary>On Windows, a file that is open in Word or Excel can be opened only so.</summary>
    public const FileShare AnySharing = FileShare.ReadWrite | FileShare.Delete;

    public static FileStream OpenRead(string path)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, AnySharing, bufferSize: 0);
        }
        catch (Exception exception) when (IsRefusal(exception))
        {
            var cause = exception is DirectoryNotFoundException ? "no such file" : Explain(path, exception);
            throw new InputException(path, null, cause, exception);
        }
    }

    /// <summary>
    /// A file that only this process can read, and that is gone when it is closed or the process ends.
    /// </summary>
    public static FileStream CreateTemporary()
    {
        var path = Path.GetTempFileName();
        var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete);
        File.Delete(path);
        return file;
    }

    /// <summary>
    /// The files under a folder in the order of their paths, or else the path itself. Hidden and empty files and links
    /// to folders are passed over. A folder that cannot be listed stands for itself, and so is named when it is opened.
    /// </summary>
    public static IEnumerable<string> Under(string path)
    {
        if (!Directory.Exists(path))
        {
            return [path];
        }

        FileSystemInfo[] entries;
        try
        {
            entries = new DirectoryInfo(path).GetFileSystemInfos();
        }
        catch (Exception exception) when (IsRefusal(exception))
        {
            return [path];
        }

        return entries.Where(IsWorthReading)
            .OrderBy(entry => entry.Name, StringComparer.Ordinal)
            .SelectMany(entry => Under(Path.Join(path, entry.Name)));
    }

    /// <summary>Whether <paramref name="path"/> is <paramref name="folder"/> or lies under it.</summary>
    public static bool IsWithin(string folder, string path)
    {
        var relative = Path.GetRelativePath(folder, path);
        return !Path.IsPathRooted(relative) && relative.Split(Path.DirectorySeparatorChar)[0] != "..";
    }

    /// <summary>The full path of an existing file, or of the one that it is a link to.</summary>
    public static string Resolve(string path) =>
        File.ResolveLinkTarget(Path.GetFullPath(path), returnFinalTarget: true)?.FullName ?? Path.GetFullPath(path);

    public static bool IsRefusal(Exception exception) =>
        exception is IOException or UnauthorizedAccessException or ArgumentException;

    public static string Explain(string path, Exception exception) => exception switch
    {
        FileNotFoundException => "no such file",
        DirectoryNotFoundException => "no such folder",
        ArgumentException => "this is not a file name",
        UnauthorizedAccessException when Directory.Exists(path) && !IsLockedFolder(path) =>
            "this is a folder, not a file",
        UnauthorizedAccessException => "permission denied",

        // The system's message ends with the path, which ours already has.
        _ => exception.Message.Split(" : '")[0],
    };

    private static bool IsWorthReading(FileSystemInfo entry)
    {
        if (entry.Name.StartsWith('.'))
        {
            return false;
        }

        // Pipes and devices, which could be waited on for ever, count as empty. A broken link is read, to be reported.
        return entry is FileInfo file ? !file.Exists || file.Length > 0 : entry.LinkTarget is null;
    }

    private static bool IsLockedFolder(string path) =>
        !OperatingSystem.IsWindows() && !File.GetUnixFileMode(path).HasFlag(UnixFileMode.UserRead);
}
