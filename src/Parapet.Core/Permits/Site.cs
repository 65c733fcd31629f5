namespace Parapet.Core.Permits;

internal sealed record Site;
