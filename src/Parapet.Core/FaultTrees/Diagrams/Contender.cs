using Parapet.Core.Findings;

namespace Parapet.Core.FaultTrees.Diagrams;

/// <summary>One order in a race. Its construction is made on the thread that first runs it.</summary>
internal sealed class Contender(Func<Construction> start) : IDisposable
{
    private readonly CancellationTokenSource stop = new();
    private Construction? construction;

    public bool IsFinished { get; private set; }

    /// <summary>Whether it reached the limit of memory or time in its last round.</summary>
    public bool HasFailed { get; private set; }

    /// <summary>The share of its schedule that is done.</summary>
    public double Progress => construction?.Progress ?? 0;

    public Construction Construction => construction ??= start();

    public bool Advance(long workLimit)
    {
        try
        {
            HasFailed = false;
            return IsFinished = !stop.IsCancellationRequested && Construction.Advance(workLimit, stop.Token);
        }
        catch (LimitException)
        {
            HasFailed = true;
            Forget();
            return false;
        }
    }

    public void Stop() => stop.Cancel();

    /// <summary>Gives up its memory. If it runs again, it starts from the beginning.</summary>
    public void Forget()
    {
        construction?.Dispose();
        construction = null;
    }

    public void Dispose()
    {
        Forget();
        stop.Dispose();
    }
}
