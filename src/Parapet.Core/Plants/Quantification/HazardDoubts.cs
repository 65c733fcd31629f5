using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Synthesis;

namespace Parapet.Core.Plants.Quantification;

/// <summary>Something that no figure shows, and that keeps a hazard from being tolerable.</summary>
/// <param name="Code">That of its warning.</param>
/// <param name="Reason">A clause, such as "T1 fills in normal operation".</param>
/// <param name="Remedy">What to do, in sentences.</param>
internal sealed record HazardDoubt(string Code, string Reason, string Remedy);

internal static class HazardDoubts
{
    public const string FireCode = "control-credited-against-fire";

    private const int MostSentences = 5;

    public static List<HazardDoubt> Of(Plant plant, SynthesisedHazard hazard)
    {
        List<HazardDoubt> doubts = [];
        if (plant.Incomplete.Count > 0)
        {
            var lacks = string.Join(' ', plant.Incomplete.Take(MostSentences));
            doubts.Add(
                new HazardDoubt(
                    "plant-incomplete",
                    "the description of the plant is incomplete",
                    $"Clear what 'incomplete' lists. {lacks}"
                )
            );
        }

        foreach (var loop in plant.Loops.Where(loop => loop.Function?.IsTooSlow == true && IsCredited(loop, hazard)))
        {
            doubts.Add(
                new HazardDoubt(
                    "trip-too-slow",
                    $"{loop.Tag} is credited although its function is too slow",
                    "Shorten its response time, or take the loop out."
                )
            );
        }

        foreach (var drift in hazard.Drifts)
        {
            doubts.Add(
                new HazardDoubt(
                    "normal-state-drifts",
                    Describe(drift),
                    "Open the valve that balances it, or make that state a mode with its frequency and duration."
                )
            );
        }

        // The worst tree credits no loop against an unreviewed chain, so what is left in it a rule has settled.
        var unsettled = hazard.Modes.SelectMany(mode =>
            CreditedAgainstFire(mode.Tree).Except(CreditedAgainstFire(mode.Worst))
        );
        var loops = unsettled.Select(credit => credit.Loop).Distinct().Order(StringComparer.Ordinal).ToList();
        if (loops.Count > 0)
        {
            doubts.Add(
                new HazardDoubt(
                    FireCode,
                    $"control by {Words.FirstFew(loops)} is credited against a fire",
                    "Relief practice gives no such credit. Give the fire a causal order, or list it in the loop's "
                        + "'defeated_by'."
                )
            );
        }

        return doubts;
    }

    public static string Describe(Deviation drift) =>
        drift switch
        {
            { Of.Variable: Variable.Pressure } =>
                $"{drift.Tag} has an inflow and no open outlet, so its pressure rises with nothing failed",
            { Word: Word.High } =>
                $"{drift.Tag} has an inflow and no open outlet for liquid, so it fills with nothing failed",
            _ => $"{drift.Tag} has an open outlet and no inflow, so it empties with nothing failed",
        };

    /// <summary>Each control loop that a tree credits against a fire, with that fire.</summary>
    public static HashSet<FireCredit> CreditedAgainstFire(TreeNode? tree)
    {
        HashSet<FireCredit> credits = [];
        var fires = tree?.Faults().Where(fault => fault.Mode == Modes.Fire).ToList() ?? [];
        foreach (var guard in tree?.Nodes().Where(node => node.Type == NodeType.Guard) ?? [])
        {
            foreach (
                var stuck in guard
                    .Inputs[0]
                    .Faults()
                    .Where(fault => fault is { IsFailureToAct: true, Loop.IsControl: true })
            )
            {
                var demanding = fires.Where(fire => guard.Inputs[1].Support.Has(fire.Index));
                credits.UnionWith(demanding.Select(fire => new FireCredit(stuck.Tag, fire.Name)));
            }
        }

        return credits;
    }

    private static bool IsCredited(Loop loop, SynthesisedHazard hazard) =>
        hazard.Modes.Any(mode =>
            mode.Tree?.Faults().Any(fault => fault.IsFailureToAct && fault.Tag == loop.Tag) == true
        );
}

internal readonly record struct FireCredit(string Loop, string Fire);
