using System.Runtime.InteropServices;
using System.Text;
using Parapet.Core.Execution;
using Parapet.Reports.Rendering;

namespace Parapet.Cli.Running;

/// <summary>Where a command writes. Tests give their own streams.</summary>
internal sealed class Terminal(Stream output, TextWriter error) : IDisposable
{
    private const int PipedWidth = 140;

    private readonly Lock progressLock = new();
    private readonly CancellationTokenSource stop = new();
    private PosixSignalRegistration? interrupt;
    private bool onConsole;
    private bool takesEscapes;
    private bool showsProgress;

    public Stream Output => output;

    public TextWriter Error => error;

    /// <summary>
    /// The context of the command's analyses, which shows their progress here. From its first use, one Ctrl-C stops
    /// them at their next check, and a second ends the process at once.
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
        using var text = OpenText();
        text.WriteLine(PlainText.Printable(line, keepLines: true));
    }

    /// <summary>Writes blocks or a report, fitted to the window.</summary>
    public void Show(Action<TerminalReport> write)
    {
        using var text = OpenText();
        var colour = IsScreen && takesEscapes && Environment.GetEnvironmentVariable("NO_COLOR") is null;
        write(
            new TerminalReport(
                text,
                IsScreen && Console.WindowWidth > 40 ? Console.WindowWidth - 1 : PipedWidth,
                colour
            )
        );
    }

    /// <summary>Replaces the line of progress on standard error, if that is a terminal.</summary>
    public void Progress(string line)
    {
        if (takesEscapes && !Console.IsErrorRedirected)
        {
            lock (progressLock)
            {
                error.Write($"\r\e[K{PlainText.Printable(line)}");
                showsProgress = line.Length > 0;
            }
        }
    }

    public void ClearProgress()
    {
        if (showsProgress)
        {
            Progress("");
        }
    }

    public void Dispose()
    {
        interrupt?.Dispose();
        stop.Dispose();
    }

    private CancellationToken ListenForInterrupt()
    {
        if (onConsole)
        {
            interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
            {
                signal.Cancel = !stop.IsCancellationRequested;
                stop.Cancel();
            });
        }

        return stop.Token;
    }
}
