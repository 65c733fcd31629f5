namespace Parapet.Core.Plants;

internal sealed record Plant(IReadOnlySet<string> IsolatableTags);
