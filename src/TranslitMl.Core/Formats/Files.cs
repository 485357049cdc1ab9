namespace TranslitMl.Formats;

/// <summary>Opens files, and puts the system's refusals into plain words.</summary>
internal static class Files
{
    public static FileStream OpenRead(string path)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        }
        catch (Exception exception) when (IsRefusal(exception))
        {
            throw new InputException(path, null, exception is DirectoryNotFoundException ? "no such file" : Explain(path, exception), exception);
        }
    }

    public static bool IsRefusal(Exception exception) => exception is IOException or UnauthorizedAccessException or ArgumentException;

    public static string Explain(string path, Exception exception) => exception switch
    {
        FileNotFoundException => "no such file",
        DirectoryNotFoundException => "no such folder",
        ArgumentException => "this is not a file name",
        UnauthorizedAccessException when Directory.Exists(path) && !IsLockedFolder(path) => "this is a folder, not a file",
        UnauthorizedAccessException => "permission denied",
        _ => exception.Message.Split(" : '")[0],
    };

    private static bool IsLockedFolder(string path) => !OperatingSystem.IsWindows() && !File.GetUnixFileMode(path).HasFlag(UnixFileMode.UserRead);
}
