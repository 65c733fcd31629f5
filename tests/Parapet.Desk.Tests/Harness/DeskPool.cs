using System.Collections.Concurrent;

[assembly: AssemblyFixture(typeof(DeskPool))]

namespace Parapet.Desk.Tests.Harness;

/// <summary>
/// The desks that wait for their next test, each put back as it started. Starting one costs more than most tests do.
/// </summary>
public sealed class DeskPool : IAsyncDisposable
{
    internal static ConcurrentBag<TestDesk> Idle { get; } = [];

    /// <summary>Takes whatever mail they send.</summary>
    internal static MailSink Mail { get; } = new();

    public async ValueTask DisposeAsync()
    {
        while (Idle.TryTake(out var desk))
        {
            await desk.RemoveAsync();
        }

        Mail.Dispose();
    }
}
