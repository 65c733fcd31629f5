namespace Parapet.Core.Sil;

internal enum SubsystemRole
{
    Sensor,
    Logic,
    FinalElement,
}

/// <summary>Guesses a subsystem's role, for documents. No figure depends on the guess.</summary>
internal static class SubsystemRoles
{
    private static readonly string[] SensorWords = ["sensor", "transmitter", "initiator", "detector", "input"];
    private static readonly string[] LogicWords = ["logic", "solver", "plc", "controller"];
    private static readonly string[] FinalWords = ["final", "valve", "actuator", "contactor", "breaker", "damper"];

    /// <summary>The stated role, or else one from its name or its place in the chain; null if nothing tells.</summary>
    public static SubsystemRole? RoleOf(this SafetyFunction function, Subsystem subsystem) =>
        subsystem.Role ?? FromName(subsystem.Name) ?? FromPosition(function, subsystem);

    public static SubsystemRole? FromName(string name)
    {
        bool IsInName(string word) => name.Contains(word, StringComparison.OrdinalIgnoreCase);
        if (Array.Exists(FinalWords, IsInName))
        {
            return SubsystemRole.FinalElement;
        }

        if (Array.Exists(LogicWords, IsInName))
        {
            return SubsystemRole.Logic;
        }

        return Array.Exists(SensorWords, IsInName) ? SubsystemRole.Sensor : null;
    }

    private static SubsystemRole? FromPosition(SafetyFunction function, Subsystem subsystem) =>
        function.Subsystems switch
        {
            [var first, _, ..] when first.Name == subsystem.Name => SubsystemRole.Sensor,
            [_, .., var last] when last.Name == subsystem.Name => SubsystemRole.FinalElement,
            [_, _, _] => SubsystemRole.Logic,
            _ => null,
        };
}
