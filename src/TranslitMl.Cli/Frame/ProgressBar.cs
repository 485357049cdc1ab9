using Spectre.Console;

namespace TranslitMl.Cli.Frame;

/// <summary>
/// A bar that draws itself on its own thread. It appears only when the work lasts, so a short run never loads the
/// library behind it.
/// </summary>
internal sealed class ProgressBar : IDisposable
{
    private const string ShowCursor = "\e[?25h";

    private static readonly TimeSpan Delay = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(100);
    private static TextWriter? _screenInUse;

    private readonly ManualResetEventSlim _finished = new();
    private readonly Thread? _painter;
    private readonly double? _total;

    public ProgressBar(TextWriter? screen, string description, double? total)
    {
        Description = description;
        _total = total > 0 ? total : null;
        if (screen is not null)
        {
            _painter = new Thread(() => PaintIfWorkLasts(screen)) { IsBackground = true };
            _painter.Start();
        }
    }

    public string Description { get; set; }

    /// <summary>How much of the total is done.</summary>
    public double Value { get; set; }

    /// <summary>Shows the cursor that a bar has hidden, when the process is about to be stopped.</summary>
    public static void RestoreCursor() => _screenInUse?.Write(ShowCursor + "\n");

    public void Dispose()
    {
        _finished.Set();
        _painter?.Join();
        _finished.Dispose();
    }

    private void PaintIfWorkLasts(TextWriter screen)
    {
        if (_finished.Wait(Delay))
        {
            return;
        }

        // One bar at a time has the screen.
        var isFree = Interlocked.CompareExchange(ref _screenInUse, screen, null) is null;
        if (isFree)
        {
            Paint(screen);
            _screenInUse = null;
        }
    }

    private void Paint(TextWriter screen)
    {
        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new ErrorScreen(screen),
            Interactive = InteractionSupport.Yes,
            Ansi = AnsiSupport.Yes,
        });
        ProgressColumn[] columns = _total is null
            ? [new TaskDescriptionColumn(), new ProgressBarColumn(), new ElapsedTimeColumn()]
            : [new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new RemainingTimeColumn()];
        console.Progress().AutoClear(true).AutoRefresh(false).Columns(columns).Start(context =>
        {
            var task = context.AddTask(Markup.Escape(Description), maxValue: _total ?? 1);
            task.IsIndeterminate = _total is null;
            do
            {
                task.Description = Markup.Escape(Description);
                task.Value = _total is null ? 0 : Value;
                context.Refresh();
            }
            while (!_finished.Wait(Interval));
        });
    }

    /// <summary>Standard error as a terminal, whatever standard input and output are.</summary>
    private sealed class ErrorScreen(TextWriter writer) : IAnsiConsoleOutput
    {
        public TextWriter Writer => writer;

        public bool IsTerminal => true;

        public int Width => 80;

        public int Height => 24;

        public void SetEncoding(System.Text.Encoding encoding)
        {
        }
    }
}
