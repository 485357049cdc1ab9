using System.CommandLine;
using System.CommandLine.Invocation;

namespace TranslitMl.Cli.Frame;

internal sealed class ShowVersion : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        parseResult.InvocationConfiguration.Output.WriteLine(typeof(Tool).Assembly.GetName().Version!.ToString(3));
        return Tool.Success;
    }
}
