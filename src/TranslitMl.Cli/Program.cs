using System.Runtime.InteropServices;
using TranslitMl.Cli;
using TranslitMl.Cli.Frame;
using TranslitMl.Formats;

using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, CleanUp);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, CleanUp);
using var hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, CleanUp);
return Tool.Run(args, Terminal.OfProcess());

// The signal then takes its usual course, so the tool stops at once whatever it was doing.
static void CleanUp(PosixSignalContext context)
{
    SafeFile.AbandonAll();
    ProgressBar.RestoreCursor();
}
