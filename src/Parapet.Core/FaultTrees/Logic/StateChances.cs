namespace Parapet.Core.FaultTrees.Logic;

/// <summary>
/// A probability and its complement. Both are kept, since 1 minus a value near 1 has lost its digits.
/// </summary>
internal readonly record struct StateChances(double Absent, double Occurs)
{
    /// <summary>The mean of a value that depends on the state.</summary>
    public double Weigh(double ifAbsent, double ifOccurs) => (Absent * ifAbsent) + (Occurs * ifOccurs);
}
