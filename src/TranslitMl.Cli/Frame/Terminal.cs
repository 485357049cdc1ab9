using Microsoft.Win32.SafeHandles;
using TranslitMl.Formats;

namespace TranslitMl.Cli.Frame;

/// <summary>The standard streams: the process's own, or a test's.</summary>
internal sealed record Terminal(Stream Input, Stream Output, TextWriter Error, bool OutputIsScreen = false, bool ErrorIsScreen = false)
{
    public static Terminal OfProcess()
    {
        if (OperatingSystem.IsWindows())
        {
            Console.OutputEncoding = Encodings.Utf8;
        }

        var error = new StreamWriter(Console.OpenStandardError(), Encodings.Utf8) { AutoFlush = true, NewLine = "\n" };
        return new Terminal(Console.OpenStandardInput(), OpenOutput(), TextWriter.Synchronized(error), !Console.IsOutputRedirected, !Console.IsErrorRedirected);
    }

    /// <summary>Buffered UTF-8 with LF, which leaves the stream open.</summary>
    public static StreamWriter CreateWriter(Stream stream) => new(stream, Encodings.Utf8, 1 << 15, leaveOpen: true) { NewLine = "\n" };

    /// <summary>Writes one line to standard error. A message may quote input, so control characters become spaces.</summary>
    public void Say(string message)
    {
        var line = string.Concat(message.ReplaceLineEndings(" ").Select(character => char.IsControl(character) ? ' ' : character));
        Error.WriteLine($"{(ErrorIsScreen ? "\r\e[K" : "")}translit: {line}");
    }

    /// <summary>The console's own stream hides a closed pipe, and the tool would work on for nobody.</summary>
    private static Stream OpenOutput()
    {
        if (!OperatingSystem.IsWindows() && Console.IsOutputRedirected)
        {
            var pipe = new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
            if (!pipe.CanSeek)
            {
                return pipe;
            }
        }

        return Console.OpenStandardOutput();
    }
}
