using Parapet.Core.Plants.Model;

namespace Parapet.Core.Plants.Network;

/// <summary>
/// What a loop moves in one stretch of flow: valves in series, any of which will stop it, or a machine.
/// </summary>
/// <param name="Line">The line, or the machine's outlet.</param>
/// <param name="Tags">The valves, or the machine.</param>
/// <param name="Opens">For a trip, whether it opens them.</param>
/// <param name="OpeningRaises">Whether more flow raises the controlled variable.</param>
/// <param name="Helps">Whether the loop needs it. A shutdown may move other valves too.</param>
internal sealed record Actuator(
    ProcessLine Line,
    IReadOnlyList<string> Tags,
    bool Opens,
    bool OpeningRaises,
    bool Helps
);

/// <summary>
/// A loop with the actions that follow from where its valves sit (Harris, section 6.6). Compared by reference.
/// </summary>
internal sealed class LoopOperator(Loop loop, IReadOnlyList<Actuator> actuators, IReadOnlyList<int> orders)
{
    public Loop Loop => loop;

    public string Tag => loop.Tag;

    public IReadOnlyList<Actuator> Actuators => actuators;

    /// <summary>The orders that it prevents, from the lowest.</summary>
    public IReadOnlyList<int> Orders => orders;

    /// <summary>The measured action: whether a rise of the measured variable raises the controlled one.</summary>
    public bool MeasuredRaises { get; init; } = true;

    /// <summary>Whether it holds the flow through its own valve, so that its responses change nothing else.</summary>
    public bool HoldsItsOwnFlow { get; init; }

    /// <summary>What makes a trip, an alarm or a relief valve act.</summary>
    public Deviation Prompt => (loop.Measures ?? loop.Variable).Is(loop.MeasuredWord ?? loop.Against ?? Word.High).Mild;

    /// <summary>What the loop sees when its variable is about to deviate this way.</summary>
    public Deviation PromptFor(Word way)
    {
        var measured = MeasuredRaises ? way : way.Opposite();
        return loop.IsControl ? (loop.Measures ?? loop.Variable).Is(measured) : Prompt;
    }

    public bool Moves(string tag) => actuators.Any(actuator => actuator.Tags.Contains(tag));

    public Actuator ActuatorOf(string tag) => actuators.First(actuator => actuator.Tags.Contains(tag));

    /// <summary>Whether the loop must open this actuator, not close it, to prevent the deviation.</summary>
    public bool MustOpen(Actuator actuator, Word against) =>
        loop.IsControl ? actuator.OpeningRaises != (against == Word.High) : actuator.Opens;

    /// <summary>The same loop on another flowsheet with the same tags.</summary>
    public LoopOperator On(Flowsheet flowsheet)
    {
        Actuator Moved(Actuator actuator) =>
            actuator with
            {
                Line = flowsheet.Line(actuator.Line.Tag) ?? actuator.Line,
            };
        return new LoopOperator(loop, [.. actuators.Select(Moved)], orders)
        {
            MeasuredRaises = MeasuredRaises,
            HoldsItsOwnFlow = HoldsItsOwnFlow,
        };
    }

    /// <summary>
    /// Whether a valve's failures of this kind stand inside the loop's own. An operator's valve fails on its own.
    /// </summary>
    public bool Absorbs(string valve, ItemEffect effect) =>
        effect is ItemEffect.Opens or ItemEffect.Shuts
        && loop.Kind switch
        {
            LoopKind.Control => true,
            LoopKind.Alarm => false,
            _ => ActuatorOf(valve).Opens == (effect == ItemEffect.Opens),
        };
}
