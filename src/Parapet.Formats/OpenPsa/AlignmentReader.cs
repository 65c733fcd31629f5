using Parapet.Core.FaultTrees;
using Parapet.Core.Findings;

namespace Parapet.Formats.OpenPsa;

/// <summary>A phase with what it sets. A model with no alignment has one, which is null and sets nothing.</summary>
internal sealed record PhaseStart(MissionPhase? Phase, EventPath Start);

/// <summary>Reads the alignments, each of which divides the mission into phases.</summary>
internal sealed class AlignmentReader(
    ModelIndex index,
    InstructionRunner instructions,
    EventPath asDefined,
    Notes notes
)
{
    private const double SumTolerance = 1e-4;

    /// <summary>The phases of the alignment that is named, or else of the first.</summary>
    public List<PhaseStart> Read(string? name)
    {
        var all = index.Alignments.All;
        var chosen = name is null ? all.ElementAtOrDefault(0) : index.Alignments.Find(name);
        if (name is not null && chosen is null)
        {
            var hint = Spelling.Hint(name, all.Select(each => each.Id));
            throw new InputException($"--alignment: the alignment {Words.Quote(name)} is not defined; {hint}");
        }

        var phases = all.ToDictionary(alignment => alignment, alignment => ReadPhases(alignment.Element));
        if (chosen is null)
        {
            return [new PhaseStart(null, asDefined)];
        }

        if (name is null && all.Count > 1)
        {
            var others = Words.FirstFew(all.Skip(1).Select(each => Words.Quote(each.Id)));
            notes.Warn(
                "alignments-left-out",
                chosen.Id,
                $"The results are for this alignment alone, and may be higher under {others}. Run each with "
                    + "--alignment.",
                all[1].Element.Place
            );
        }

        notes.Assume(
            $"Each result is the mean over the phases of {chosen.Id}, by their shares of the time. Events run for the "
                + "whole mission time in every phase. SCRAM gives a phase only its share of it, which is lower."
        );
        return phases[chosen];
    }

    private List<PhaseStart> ReadPhases(Element alignment)
    {
        var phases = new List<PhaseStart>();
        var sum = 0.0;
        foreach (var element in alignment.Expect(1, int.MaxValue, "phase"))
        {
            if (element.Tag != "define-phase")
            {
                throw element.Unexpected("in an alignment", ["define-phase"]);
            }

            var phase = new MissionPhase(element.Name, element.Number("time-fraction"));
            if (phase.TimeFraction is <= 0 or > 1)
            {
                throw element.Refuse("a phase's time-fraction is above 0 and at most 1");
            }

            if (phases.Exists(other => other.Phase?.Name == phase.Name))
            {
                throw element.Refuse(
                    $"the alignment already has a phase {Words.Quote(phase.Name)}; rename or remove one"
                );
            }

            var start = instructions.Run(element.Children, asDefined);
            if ((start.Formulas?.Element ?? start.Factors?.Element ?? start.Link) is { } stray)
            {
                throw stray.Refuse(
                    "a phase can only set house events, gates, basic events and parameters; move this to an event tree"
                );
            }

            phases.Add(new PhaseStart(phase, start));
            sum += phase.TimeFraction;
        }

        return Math.Abs(sum - 1) <= SumTolerance
            ? phases
            : throw alignment.Refuse($"the time fractions add up to {Words.Number(sum, 6)}; they must add up to 1");
    }
}
