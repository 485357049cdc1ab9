using Microsoft.Win32.SafeHandles;
using TranslitMl.Formats;

namespace TranslitMl.Cli.Frame;

/// <summary>The standard streams: the process's own, or a test's.</summary>
internal sealed record Terminal(Stream Input, Stream Output, TextWriter Error)
{
    private const int UnixBrokenPipe = 32;
    private const int WindowsBrokenPipe = unchecked((int)0x8007006D);
    private const int BufferLength = 1 << 15;
    private const int InputDescriptor = 0;
    private const int OutputDescriptor = 1;

    // Rubs out a progress bar.
    private const string ClearLine = "\r\e[K";

    public bool InputIsKeyboard { get; init; }

    /// <summary>Whether input is known to be redirected from a file, which never pauses.</summary>
    public bool InputIsFile { get; private init; }

    public bool OutputIsScreen { get; init; }

    public bool ErrorIsScreen { get; private init; }

    public static Terminal OfProcess()
    {
        if (OperatingSystem.IsWindows())
        {
            Console.InputEncoding = Encodings.Utf8;
            Console.OutputEncoding = Encodings.Utf8;
        }

        var error = new StreamWriter(Console.OpenStandardError(), Encodings.Utf8) { AutoFlush = true, NewLine = "\n" };
        var pipe = OpenUnseekable(InputDescriptor, FileAccess.Read);
        var output = OpenUnseekable(OutputDescriptor, FileAccess.Write) ?? Console.OpenStandardOutput();
        return new Terminal(pipe ?? Console.OpenStandardInput(), output, TextWriter.Synchronized(error))
        {
            InputIsKeyboard = !Console.IsInputRedirected,
            InputIsFile = pipe is null && !OperatingSystem.IsWindows(),
            OutputIsScreen = !Console.IsOutputRedirected,
            ErrorIsScreen = !Console.IsErrorRedirected,
        };
    }

    /// <summary>Buffered UTF-8 with LF, which leaves the stream open.</summary>
    public static StreamWriter CreateWriter(Stream stream) =>
        new(stream, Encodings.Utf8, BufferLength, leaveOpen: true) { NewLine = "\n" };

    /// <summary>Whether a write failed because its reader, such as <c>head</c>, has had enough.</summary>
    public static bool IsClosedPipe(Exception fault) =>
        fault is IOException { HResult: UnixBrokenPipe or WindowsBrokenPipe };

    /// <summary>Writes one line to standard error. It may quote input, so control characters become spaces.</summary>
    public void Say(string message)
    {
        var line = string.Concat(message.ReplaceLineEndings(" ").Select(unit => char.IsControl(unit) ? ' ' : unit));
        var clearing = ErrorIsScreen ? ClearLine : "";
        Error.WriteLine($"{clearing}translit: {line}");
    }

    /// <summary>
    /// A Unix pipe or terminal as it is. The console's own streams hide a closed pipe, so the tool would work on for
    /// nobody, and they edit typed lines themselves. For a file they are right, since they move the offset that the
    /// shell shares.
    /// </summary>
    private static FileStream? OpenUnseekable(int descriptor, FileAccess access)
    {
        if (OperatingSystem.IsWindows())
        {
            return null;
        }

        var stream = new FileStream(new SafeFileHandle(descriptor, ownsHandle: false), access, bufferSize: 0);
        return stream.CanSeek ? null : stream;
    }
}
