using System.Data.Common;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Parapet.Desk.Boards;

/// <summary>
/// Looks at the board while nobody else does, so that the log has each expiry and flag close to its time.
/// </summary>
internal sealed partial class BoardClock(IServiceScopeFactory scopes, ILogger<BoardClock> log) : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(20));
        await using var stop = stoppingToken.Register(timer.Dispose);
        while (await timer.WaitForNextTickAsync(CancellationToken.None))
        {
            try
            {
                await using var scope = scopes.CreateAsyncScope();
                await scope.ServiceProvider.GetRequiredService<BoardKeeper>().CurrentAsync();
            }
            catch (Exception fault) when (fault is DbException || fault.InnerException is DbException)
            {
                LogUnreachable(fault.GetBaseException().Message);
            }
        }
    }

    [LoggerMessage(LogLevel.Error, "The database did not answer: {Cause}")]
    private partial void LogUnreachable(string cause);
}
