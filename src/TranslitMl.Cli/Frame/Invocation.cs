using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Text;
using TranslitMl.Formats;

namespace TranslitMl.Cli.Frame;

/// <summary>One run of a command: its arguments, its input and output, and its messages.</summary>
internal sealed class Invocation
{
    /// <summary>The file name that stands for standard input or output.</summary>
    public const string StandardStream = "-";

    private const int MostThreads = 256;

    private readonly ParseResult _parsed;
    private readonly Terminal _terminal;
    private bool _hasReadStandardInput;

    public Invocation(ParseResult parsed, Terminal terminal)
    {
        _parsed = parsed;
        _terminal = terminal;
        var output = Given("--output");
        OutputPath = output is StandardStream or "/dev/stdout" ? null : output;
        ModelPath = Given("--model");
        Encoding = ParseEncoding(Given("--encoding"));
        Threads = ParseThreads(Given("--threads"));
        ReadingOptions = new ReadingOptions { Encoding = Encoding, OnWarning = new InputWarnings(Warn).Add };
    }

    /// <summary>Null for standard output.</summary>
    public string? OutputPath { get; }

    public string? ModelPath { get; }

    public Encoding? Encoding { get; }

    public int Threads { get; }

    /// <summary>The user's encoding, and warnings to standard error.</summary>
    public ReadingOptions ReadingOptions { get; }

    /// <summary>Standard error, for a log.</summary>
    public TextWriter Log => _terminal.Error;

    /// <summary>Whether results appear on the screen, where a progress bar would garble them.</summary>
    public bool WritesToScreen => OutputPath is null && _terminal.OutputIsScreen;

    public bool HasFailures { get; private set; }

    public T? Get<T>(Option<T> option) => _parsed.GetValue(option);

    public T? Get<T>(Argument<T> argument) => _parsed.GetValue(argument);

    public string Choice(ChoiceOption option)
    {
        var given = Get(option) ?? option.Choices[0];
        var choices = string.Join(", ", option.Choices);
        return Array.Find(option.Choices, choice => choice.Equals(given, StringComparison.OrdinalIgnoreCase))
            ?? throw new UsageException($"{option.Name} takes one of {choices}, not '{given}'");
    }

    /// <summary>Opens a file, or standard input for null or "-", in the encoding that the user chose.</summary>
    public TextInput Open(string? path) => Open(path, flowing: false);

    /// <summary>
    /// As <see cref="Open(string?)"/>, for input that is answered as it comes if it is a pipe or a keyboard.
    /// </summary>
    public TextInput OpenFlowing(string? path) => Open(path, flowing: OutputPath is null);

    /// <summary>Whether this input comes from the keyboard.</summary>
    public bool IsTyped(string? path) => path is null or StandardStream && _terminal.InputIsKeyboard;

    /// <summary>Refuses to replace an input file with the results.</summary>
    public void ProtectFromOutput(string path)
    {
        if (File.Exists(path) && File.Exists(OutputPath) && Files.Resolve(path) == Files.Resolve(OutputPath))
        {
            throw new UsageException($"--output would overwrite the input '{path}'");
        }
    }

    /// <summary>
    /// Writes the results to standard output, or to the --output file, which is replaced only if
    /// <paramref name="write"/> returns.
    /// </summary>
    public void WriteBytes(Action<Stream> write)
    {
        if (OutputPath is null)
        {
            write(_terminal.Output);
        }
        else
        {
            SafeFile.Write(OutputPath, write);
        }
    }

    /// <summary>As <see cref="WriteBytes"/>, in buffered UTF-8 with LF.</summary>
    public void WriteText(Action<TextWriter> write) => WriteBytes(stream =>
    {
        using var writer = Terminal.CreateWriter(stream);
        write(writer);
    });

    /// <summary>Writes a line to standard error without garbling a progress bar.</summary>
    public void Note(string message) => _terminal.Say(message);

    public void Warn(string message) => _terminal.Say($"warning: {message}");

    /// <summary>
    /// Reports bad input that the command works past. The tool will exit with <see cref="Tool.BadInput"/>.
    /// </summary>
    public void Fail(InputException fault)
    {
        HasFailures = true;
        _terminal.Say(fault.Message);
    }

    /// <summary>
    /// A bar on standard error until it is disposed, if that is a terminal. Without a total it shows only that work
    /// goes on.
    /// </summary>
    public ProgressBar ShowProgress(string description, double? total = null, bool visible = true) =>
        new(visible && _terminal.ErrorIsScreen ? _terminal.Error : null, description, total);

    private static Encoding? ParseEncoding(string? name)
    {
        if (name is null)
        {
            return null;
        }

        return Encodings.Find(name) ?? throw new UsageException($"'{name}' is not a known encoding");
    }

    private static int ParseThreads(string? given)
    {
        if (given is null)
        {
            return Environment.ProcessorCount;
        }

        if (!int.TryParse(given, CultureInfo.InvariantCulture, out var count) || count < 1)
        {
            throw new UsageException($"--threads takes a whole number of at least 1, not '{given}'");
        }

        return Math.Min(count, MostThreads);
    }

    private TextInput Open(string? path, bool flowing)
    {
        var isStandardInput = path is null or StandardStream;
        var stream = isStandardInput ? TakeStandardInput() : OpenFile(path!);
        var isPipe = !stream.CanSeek && !(isStandardInput && _terminal.InputIsFile);
        var encoding = Encoding ?? (IsTyped(path) ? Encodings.Utf8 : null);
        var name = isStandardInput ? "stdin" : path!;
        return new TextInput(flowing && isPipe ? new OpenPipe(stream) : stream, name, encoding)
        {
            OnWarning = ReadingOptions.OnWarning,
            OnEntryFault = Fail,
        };
    }

    private FileStream OpenFile(string path)
    {
        ProtectFromOutput(path);
        return Files.OpenRead(path);
    }

    private Stream TakeStandardInput()
    {
        if (_hasReadStandardInput)
        {
            throw new UsageException("standard input can be read only once; give a file for the other input");
        }

        _hasReadStandardInput = true;
        if (_terminal.InputIsKeyboard)
        {
            var end = OperatingSystem.IsWindows() ? "Ctrl-Z" : "Ctrl-D";
            _terminal.Say($"no file was given, so type or paste the input and end it with {end}; see also --help");
        }

        return _terminal.Input;
    }

    /// <summary>The last value given for an option; null if there is none, or the command lacks the option.</summary>
    private string? Given(string name)
    {
        // Asking the parser by name throws for an option that this command does not have.
        var option = _parsed.CommandResult.Command.Options.FirstOrDefault(option => option.Name == name);
        if (option is null)
        {
            return null;
        }

        return _parsed.GetResult(option) is { Tokens: [.., var last] } ? last.Value : null;
    }
}
