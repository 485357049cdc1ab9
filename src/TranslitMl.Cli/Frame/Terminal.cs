using Microsoft.Win32.SafeHandles;
using TranslitMl.Formats;

namespace TranslitMl.Cli.Frame;

/// <summary>The standard streams: the process's own, or a test's.</summary>
internal sealed record Terminal(Stream Input, Stream Output, TextWriter Error)
{
    public bool InputIsKeyboard { get; private init; }

    public bool OutputIsScreen { get; private init; }

    public bool ErrorIsScreen { get; private init; }

    public static Terminal OfProcess()
    {
        if (OperatingSystem.IsWindows())
        {
            Console.InputEncoding = Console.OutputEncoding = Encodings.Utf8;
        }

        var error = new StreamWriter(Console.OpenStandardError(), Encodings.Utf8) { AutoFlush = true, NewLine = "\n" };
        var input = OpenUnseekable(0, FileAccess.Read) ?? Console.OpenStandardInput();
        var output = OpenUnseekable(1, FileAccess.Write) ?? Console.OpenStandardOutput();
        return new Terminal(input, output, TextWriter.Synchronized(error))
        {
            InputIsKeyboard = !Console.IsInputRedirected,
            OutputIsScreen = !Console.IsOutputRedirected,
            ErrorIsScreen = !Console.IsErrorRedirected,
        };
    }

    /// <summary>Buffered UTF-8 with LF, which leaves the stream open.</summary>
    public static StreamWriter CreateWriter(Stream stream) => new(stream, Encodings.Utf8, 1 << 15, leaveOpen: true) { NewLine = "\n" };

    /// <summary>Writes one line to standard error. A message may quote input, so control characters become spaces.</summary>
    public void Say(string message)
    {
        var line = string.Concat(message.ReplaceLineEndings(" ").Select(character => char.IsControl(character) ? ' ' : character));
        Error.WriteLine($"{(ErrorIsScreen ? "\r\e[K" : "")}translit: {line}");
    }

    /// <summary>
    /// A Unix pipe or terminal as it is. The console's own streams hide a closed pipe, so the tool would work on for nobody,
    /// and they edit typed lines themselves. For a file they are right, since they move the offset that the shell shares.
    /// </summary>
    private static FileStream? OpenUnseekable(int descriptor, FileAccess access) =>
        !OperatingSystem.IsWindows() && new FileStream(new SafeFileHandle(descriptor, ownsHandle: false), access, bufferSize: 0) is { CanSeek: false } stream
            ? stream
            : null;
}
