namespace Parapet.Core.Fmeda;

/// <summary>What a failure does, as a data sheet gives it.</summary>
internal enum Category
{
    /// <summary>Drives an analogue output above its range.</summary>
    High,

    /// <summary>Drives an analogue output below its range.</summary>
    Low,

    /// <summary>Found by the device's own diagnostics, which drive the output to the alarm direction.</summary>
    Diagnosed,

    /// <summary>Safe, detected.</summary>
    Sd,

    /// <summary>Safe, undetected.</summary>
    Su,

    /// <summary>Dangerous, detected.</summary>
    Dd,

    /// <summary>Dangerous, undetected.</summary>
    Du,

    NoEffect,

    /// <summary>Spoils a diagnostic, but not the safety function.</summary>
    Annunciation,
}

/// <summary>The side of an analogue range on which a function trips or a device alarms.</summary>
internal enum Direction
{
    Low,
    High,
}

/// <summary>Which out-of-range signals the logic solver recognises as faults.</summary>
internal enum SolverDetection
{
    Both,
    Low,
    High,
    None,
}

/// <summary>IEC 61508-2's type A (simple, well understood) or type B (complex).</summary>
internal enum DeviceType
{
    A,
    B,
}
