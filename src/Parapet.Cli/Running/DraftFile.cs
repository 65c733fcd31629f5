using System.Runtime.InteropServices;

namespace Parapet.Cli.Running;

/// <summary>
/// A file being written beside its target. It takes the target's name once it is whole, or else is deleted.
/// </summary>
internal sealed class DraftFile : IDisposable
{
    private const int BufferBytes = 1 << 16;

    private static readonly PosixSignal[] Stops = [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP];

    private readonly string target;
    private readonly PosixSignalRegistration[] registrations;
    private volatile bool wasStopped;

    public DraftFile(string target)
    {
        this.target = target;
        Path = $"{target}.{System.IO.Path.GetRandomFileName()}.tmp";

        // A signal ends the process without running any finally block.
        registrations = Array.ConvertAll(Stops, signal => PosixSignalRegistration.Create(signal, _ => Stop()));
        AppDomain.CurrentDomain.ProcessExit += OnExit;
    }

    public string Path { get; }

    public void Write(Action<Stream> write)
    {
        using (
            var stream = new FileStream(Path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Delete, BufferBytes)
        )
        {
            write(stream);
        }

        if (wasStopped)
        {
            throw new OperationCanceledException();
        }

        File.Move(Path, target, overwrite: true);
    }

    public void Dispose()
    {
        AppDomain.CurrentDomain.ProcessExit -= OnExit;
        Array.ForEach(registrations, registration => registration.Dispose());
        Delete();
    }

    private void OnExit(object? sender, EventArgs arguments) => Stop();

    private void Stop()
    {
        wasStopped = true;
        Delete();
    }

    private void Delete()
    {
        if (File.Exists(Path))
        {
            File.Delete(Path);
        }
    }
}
