using System.CommandLine;
using System.CommandLine.Invocation;

namespace TranslitMl.Cli.Frame;

/// <summary><c>--version</c>: major, minor and patch.</summary>
internal sealed class ShowVersion : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        var version = typeof(Tool).Assembly.GetName().Version!;
        parseResult.InvocationConfiguration.Output.WriteLine(version.ToString(fieldCount: 3));
        return Tool.Success;
    }
}
