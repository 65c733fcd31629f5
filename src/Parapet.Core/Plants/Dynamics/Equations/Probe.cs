using Parapet.Core.Plants.Model;

namespace Parapet.Core.Plants.Dynamics.Equations;

/// <summary>A variable of the plant, with where the model has it.</summary>
internal abstract record Probe(ProcessVariable Variable);

/// <summary>The level, pressure or temperature of a vessel or a tee.</summary>
internal sealed record NodeProbe(ProcessVariable Variable, FlowNode Node) : Probe(Variable);

/// <summary>The flow, pressure or temperature of a line, or of the machine or the exchanger just before it.</summary>
/// <param name="Variable">The variable.</param>
/// <param name="Path">The path that the line is in.</param>
/// <param name="Line">Which of its lines, from 0.</param>
/// <param name="AtFarEnd">Whether the pressure is taken after the line's valves, where it is lowest.</param>
internal sealed record LineProbe(ProcessVariable Variable, FlowPath Path, int Line, bool AtFarEnd) : Probe(Variable);

/// <summary>A set point or a limit.</summary>
/// <param name="Probe">What is measured.</param>
/// <param name="Value">In SI units.</param>
/// <param name="IsUpper">Whether it is passed by rising.</param>
internal sealed record Threshold(Probe Probe, double Value, bool IsUpper)
{
    /// <summary>How far a reading is past it; negative on the safe side.</summary>
    public double Excess(double reading) => IsUpper ? reading - Value : Value - reading;
}
