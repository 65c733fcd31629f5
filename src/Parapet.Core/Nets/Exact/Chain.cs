namespace Parapet.Core.Nets.Exact;

/// <summary>The phases of a slice with the rates of one plan.</summary>
internal sealed class Chain
{
    private readonly Slice slice;
    private readonly Plan plan;
    private readonly HiddenChances hidden;
    private readonly (Phase Phase, Generator? Generator, bool IsHomogeneous)[] phases;
    private readonly int[] hits;

    public Chain(Slice slice, Plan plan, IReadOnlyList<Phase> phases)
    {
        (this.slice, this.plan, hidden) = (slice, plan, new HiddenChances(slice, plan));
        this.phases =
        [
            .. phases.Select(phase =>
                (
                    phase,
                    phase.Transitions.Count == 0 ? null : new Generator(slice, plan, phase, hidden),
                    phase.IsHomogeneous(slice)
                )
            ),
        ];
        hits =
        [
            .. Enumerable.Range(0, phases[^1].States.Count).Where(end => phases[^1].States[end].Reward?.Constant != 0),
        ];
    }

    public bool CanReachReward => hits.Length > 0;

    public bool IsHomogeneous => Array.TrueForAll(phases, phase => phase.IsHomogeneous);

    /// <summary>The probability of the reward, and a bound on what the phases with constant rates left out.</summary>
    /// <param name="refinement">For <see cref="VaryingUniformisation"/>.</param>
    /// <param name="tail">For <see cref="Uniformisation"/>.</param>
    public (double Value, double LeftOut) Solve(int refinement, double tail)
    {
        var (distribution, leftOut) = (new[] { 1.0 }, 0.0);
        foreach (var (phase, generator, isHomogeneous) in phases)
        {
            distribution = phase.Enter(distribution, hidden);
            if (generator is not null && isHomogeneous)
            {
                leftOut += Uniformisation.Advance(generator, distribution, tail);
            }
            else if (generator is not null)
            {
                new VaryingUniformisation(generator).Advance(slice, plan, distribution, refinement);
            }
        }

        return (hits.Sum(end => distribution[end]), leftOut);
    }
}
