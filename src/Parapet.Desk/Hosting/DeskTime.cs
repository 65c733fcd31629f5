namespace Parapet.Desk.Hosting;

/// <summary>The desk's clock. The demonstration sets it back while it plays the days before its start.</summary>
internal sealed class DeskTime(TimeProvider source) : TimeProvider
{
    public DateTimeOffset? Played { get; set; }

    public override DateTimeOffset GetUtcNow() => Played ?? source.GetUtcNow();
}
