using System.Diagnostics;
using System.Text;
using Parapet.Core.Execution;
using Parapet.Reports.Rendering;

namespace Parapet.Cli.Running;

/// <summary>Where a command writes. Tests give their own streams.</summary>
internal sealed class Terminal(Stream output, TextWriter error) : IDisposable
{
    private const int PipedWidth = 140;
    private const int NarrowestWindow = 40;
    private const string ClearLine = "\r\e[K";

    private static readonly TimeSpan ProgressInterval = TimeSpan.FromMilliseconds(100);

    private readonly Lock progressLock = new();
    private Interruption? interruption;
    private long lastProgress = Stopwatch.GetTimestamp();
    private bool onConsole;
    private bool takesEscapes;
    private bool showsProgress;

    public Stream Output => output;

    public TextWriter Error => error;

    /// <summary>
    /// The context of the command's analyses, which shows their progress here. From its first use, Ctrl-C cancels it.
    /// </summary>
    public AnalysisContext Context =>
        field ??= new AnalysisContext { Cancellation = ListenForInterrupt(), Progress = Progress };

    private bool IsScreen => onConsole && !Console.IsOutputRedirected;

    public static Terminal OfConsole(Stream output) =>
        new(output, new StreamWriter(Console.OpenStandardError(), new UTF8Encoding(false)) { AutoFlush = true })
        {
            onConsole = true,
            takesEscapes = OperatingSystem.IsWindows()
                ? WindowsConsole.Prepare()
                : Environment.GetEnvironmentVariable("TERM") != "dumb",
        };

    /// <summary>A buffered writer over standard output; dispose it to flush.</summary>
    public StreamWriter OpenText() => new(output, new UTF8Encoding(false), 1 << 16, leaveOpen: true);

    public void WriteLine(string line)
    {
        ClearProgress();
        using var text = OpenText();
        text.WriteLine(PlainText.Printable(line, keepLines: true));
    }

    /// <summary>Writes blocks or a report, fitted to the window.</summary>
    public void Show(Action<TerminalReport> write)
    {
        ClearProgress();
        using var text = OpenText();
        var colour = IsScreen && takesEscapes && Environment.GetEnvironmentVariable("NO_COLOR") is null;
        write(
            new TerminalReport(
                text,
                IsScreen && Console.WindowWidth > NarrowestWindow ? Console.WindowWidth - 1 : PipedWidth,
                colour
            )
        );
    }

    /// <summary>
    /// Replaces the line of progress on standard error, if that is a terminal and the work has taken a while.
    /// </summary>
    public void Progress(string line)
    {
        if (!takesEscapes || Console.IsErrorRedirected)
        {
            return;
        }

        lock (progressLock)
        {
            if (Stopwatch.GetElapsedTime(lastProgress) >= ProgressInterval)
            {
                // A line that wraps could not be replaced.
                var text = PlainText.Printable(line);
                var width = Console.WindowWidth > NarrowestWindow ? Console.WindowWidth - 1 : NarrowestWindow;
                error.Write($"{ClearLine}{text[..Math.Min(text.Length, width)]}");
                showsProgress = true;
                lastProgress = Stopwatch.GetTimestamp();
            }
        }
    }

    public void ClearProgress()
    {
        lock (progressLock)
        {
            if (showsProgress)
            {
                error.Write(ClearLine);
                showsProgress = false;
            }
        }
    }

    /// <summary>Says on standard error why the command ends.</summary>
    public void Fail(string message)
    {
        ClearProgress();
        error.WriteLine(PlainText.Printable(message, keepLines: true));
    }

    public void Dispose() => interruption?.Dispose();

    private CancellationToken ListenForInterrupt()
    {
        interruption = onConsole ? new Interruption(Fail) : null;
        return interruption?.Token ?? CancellationToken.None;
    }
}
