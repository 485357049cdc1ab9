namespace TranslitMl.Formats;

/// <summary>
/// Writes a temporary file and renames it on <see cref="Commit"/>, so that a failure leaves the earlier file whole.
/// </summary>
internal sealed class SafeFile : IDisposable
{
    private static readonly List<string> Unfinished = [];

    private readonly string _target;
    private readonly string? _temporary;
    private readonly FileStream _stream;

    private SafeFile(string path)
    {
        _target = Path.GetFullPath(path);
        var existing = Path.Exists(_target) ? Open(_target, FileMode.Open) : null;
        if (existing is not null && (!existing.CanSeek || IsDevice(_target)))
        {
            // A pipe or a device has nothing to lose, and must not be replaced.
            _stream = existing;
            return;
        }

        if (existing is not null)
        {
            // Through a link, it is the file that is replaced, and not the link.
            existing.Dispose();
            _target = Files.Resolve(_target);
        }

        _temporary = Path.Join(Path.GetDirectoryName(_target), $".translit-{Path.GetRandomFileName()}.tmp");
        lock (Unfinished)
        {
            _stream = Open(_temporary, FileMode.CreateNew);
            Unfinished.Add(_temporary);
        }

        if (existing is not null && !OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(_stream.SafeFileHandle, File.GetUnixFileMode(_target));
        }
    }

    /// <summary>Where to write. It is not buffered.</summary>
    public Stream Stream => _stream;

    public static SafeFile Create(string path)
    {
        try
        {
            return new SafeFile(path);
        }
        catch (Exception exception) when (Files.IsRefusal(exception))
        {
            throw CannotWrite(path, exception);
        }
    }

    /// <summary>
    /// Replaces the file at <paramref name="path"/> if, and only if, <paramref name="write"/> returns.
    /// </summary>
    public static void Write(string path, Action<Stream> write)
    {
        using var file = Create(path);
        try
        {
            write(file.Stream);
            file.Commit();
        }
        catch (IOException exception)
        {
            throw CannotWrite(path, exception);
        }
    }

    /// <summary>Deletes every temporary file of this process, which is about to be stopped.</summary>
    public static void AbandonAll()
    {
        lock (Unfinished)
        {
            Unfinished.ForEach(File.Delete);
        }
    }

    public void Commit()
    {
        _stream.Dispose();
        if (_temporary is not null)
        {
            File.Move(_temporary, _target, overwrite: true);
        }
    }

    public void Dispose()
    {
        _stream.Dispose();
        lock (Unfinished)
        {
            if (_temporary is not null && Unfinished.Remove(_temporary))
            {
                File.Delete(_temporary);
            }
        }
    }

    private static FileStream Open(string path, FileMode mode)
    {
        var access = mode == FileMode.Open ? FileAccess.Write : FileAccess.ReadWrite;
        return new FileStream(path, mode, access, Files.AnySharing, bufferSize: 0);
    }

    private static bool IsDevice(string path) => Path.GetDirectoryName(path) is "/dev" or "/dev/fd";

    private static InputException CannotWrite(string path, Exception exception) =>
        new(path, null, $"cannot be written ({Files.Explain(path, exception)})", exception);
}
