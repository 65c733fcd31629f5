using System.Threading.Channels;

namespace Parapet.Desk.Boards;

/// <summary>Wakes one background loop. However often it is raised meanwhile, the loop runs once more.</summary>
internal sealed class Signal
{
    private readonly Channel<bool> raised = Channel.CreateBounded<bool>(1);

    public void Raise() => raised.Writer.TryWrite(true);

    /// <summary>Waits until it is raised or the time is up.</summary>
    /// <returns>False once the desk is stopping.</returns>
    public async Task<bool> WaitAsync(TimeSpan longest, CancellationToken stopping)
    {
        await using var timer = new Timer(_ => Raise(), null, longest, Timeout.InfiniteTimeSpan);
        await using var onStop = stopping.Register(Raise);
        await raised.Reader.ReadAsync(CancellationToken.None);
        return !stopping.IsCancellationRequested;
    }
}
