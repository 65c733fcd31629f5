namespace Parapet.Core.Plants.Dynamics.Integration;

/// <summary>Equations dy/dt = f(y).</summary>
internal interface IStiffSystem
{
    void Derivatives(ReadOnlySpan<double> state, Span<double> rates);

    /// <summary>
    /// For each state, the size against which its error is judged. It is asked right after <see cref="Derivatives"/>,
    /// about the same state.
    /// </summary>
    void Scales(Span<double> scales);
}
