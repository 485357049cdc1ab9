using System.IO.Pipes;
using System.Text;
using TranslitMl.Cli.Frame;

namespace TranslitMl.Cli.Tests;

/// <summary>The tool in this process, between two pipes that stay open.</summary>
internal sealed class Conversation : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private readonly AnonymousPipeServerStream _questions = new(PipeDirection.Out);
    private readonly AnonymousPipeServerStream _answers = new(PipeDirection.In);
    private readonly StreamReader _reader;
    private readonly Thread _tool;

    public Conversation(params string[] arguments)
    {
        var input = new AnonymousPipeClientStream(PipeDirection.In, _questions.ClientSafePipeHandle);
        var output = new AnonymousPipeClientStream(PipeDirection.Out, _answers.ClientSafePipeHandle);
        _reader = new StreamReader(_answers);
        _tool = new Thread(() =>
        {
            using (output)
            {
                Tool.Run(arguments, new Terminal(input, output, TextWriter.Null));
            }
        });
        _tool.IsBackground = true;
        _tool.Start();
    }

    /// <summary>Writes the text, and waits for that many lines of output.</summary>
    public string[] Ask(string text, int lines = 1)
    {
        _questions.Write(Encoding.UTF8.GetBytes(text));
        string[] answer = null;
        var listener = new Thread(() => answer = [.. Enumerable.Range(0, lines).Select(_ => _reader.ReadLine())]);
        listener.IsBackground = true;
        listener.Start();
        listener.Join(Patience).ShouldBeTrue($"No answer to {text}");
        return answer;
    }

    public void Dispose()
    {
        _questions.Dispose();
        _tool.Join(Patience);
        _reader.Dispose();
    }
}
