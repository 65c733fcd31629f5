namespace Parapet.Core.Plants.Dynamics.Building;

/// <summary>Factors on the stated sizes. Those of the harsh run are Parapet's own judgement.</summary>
internal sealed record Margins
{
    public static Margins Stated { get; } = new();

    public static Margins Harsh { get; } =
        new()
        {
            Upsets = 1.2,
            Volumes = 0.7,
            ReliefAreas = 0.9,
            ShutOffHeads = 1.1,
            SpareCapacity = 0.5,
        };

    /// <summary>
    /// On delays, on fire, on a valve that fails open, on holes, and on the step to a deviation's farthest.
    /// </summary>
    public double Upsets { get; private init; } = 1;

    public double Volumes { get; private init; } = 1;

    public double ReliefAreas { get; private init; } = 1;

    public double ShutOffHeads { get; private init; } = 1;

    /// <summary>The share of a control valve's spare capacity that control can use.</summary>
    public double SpareCapacity { get; private init; } = 1;
}
