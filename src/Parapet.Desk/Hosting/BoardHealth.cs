using Microsoft.Extensions.Diagnostics.HealthChecks;
using Parapet.Desk.Boards;

namespace Parapet.Desk.Hosting;

/// <summary>The desk is healthy while it can read the board from its database.</summary>
internal sealed class BoardHealth(BoardKeeper boards) : IHealthCheck
{
    public async Task<HealthCheckResult> CheckHealthAsync(
        HealthCheckContext context,
        CancellationToken cancellationToken = default
    ) => HealthCheckResult.Healthy($"Revision {(await boards.CurrentAsync()).Revision}");
}
