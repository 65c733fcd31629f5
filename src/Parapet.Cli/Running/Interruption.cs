using System.Runtime.InteropServices;

namespace Parapet.Cli.Running;

/// <summary>
/// Turns Ctrl-C into a cancellation. Work that has no check, such as writing a workbook, is ended soon after.
/// </summary>
internal sealed class Interruption : IDisposable
{
    public const string Message = "stopped; there is no result";

    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(700);

    private readonly CancellationTokenSource stop = new();
    private readonly PosixSignalRegistration registration;
    private readonly Timer deadline;

    /// <param name="say">Prints the last words, if the process has to be ended.</param>
    public Interruption(Action<string> say)
    {
        deadline = new Timer(_ =>
        {
            say(Message);
            Environment.Exit(ExitCode.Interrupted);
        });
        registration = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
        {
            // A second Ctrl-C ends the process at once.
            signal.Cancel = !stop.IsCancellationRequested;
            deadline.Change(Grace, Timeout.InfiniteTimeSpan);
            stop.Cancel();
        });
    }

    public CancellationToken Token => stop.Token;

    public void Dispose()
    {
        registration.Dispose();
        deadline.Dispose();
        stop.Dispose();
    }
}
