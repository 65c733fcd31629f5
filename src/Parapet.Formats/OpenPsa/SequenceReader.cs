using System.Collections.Immutable;
using Parapet.Core.FaultTrees;
using Parapet.Core.Findings;

namespace Parapet.Formats.OpenPsa;

/// <summary>Reads each initiating event: how often it occurs, and the cases of its sequences in every phase.</summary>
internal sealed class SequenceReader(
    ModelIndex index,
    FormulaReader formulas,
    ExpressionReader expressions,
    InstructionRunner instructions,
    CaseBuilder cases,
    IReadOnlyList<PhaseStart> phases,
    Notes notes
)
{
    private static readonly string[] Causes =
    [
        "parameter",
        "basic-event",
        "gate",
        "frequency",
        "consequence",
        "consequence-group",
    ];

    private readonly EventTreeWalker walker = new(index, instructions);
    private readonly SequenceGroups groups = new(index, instructions);
    private readonly Dictionary<Definition, DraftInitiator> initiators = [];
    private readonly List<Consequence> consequences = [];

    public IReadOnlyList<Consequence> Consequences => consequences;

    public SequenceReader Read()
    {
        foreach (var definition in index.Initiators.All)
        {
            groups.InitiatorsIn(definition, definition.Element).ForEach(each => Read(each, each.Element));
        }

        foreach (var definition in index.Consequences.All)
        {
            var sequences = groups.SequencesIn(definition, definition.Element);
            sequences.ForEach(each => InitiatorOf(each, definition.Element));
            consequences.Add(new Consequence(definition.Id, sequences));
        }

        walker.WarnOfUnused(notes);
        return this;
    }

    /// <summary>The sequences with the model's events and gates, once they are all known.</summary>
    public List<Sequence> Finish(FaultTree whole)
    {
        var sequences = new List<Sequence>();
        foreach (var definition in index.Initiators.All.Where(initiators.ContainsKey))
        {
            var (own, occurrence, isJoint) = initiators[definition];
            var initiation = occurrence is null
                ? null
                : new Initiation(Finished(occurrence.Cases), occurrence.Unit, isJoint);
            foreach (var (name, drafts) in own)
            {
                sequences.Add(new Sequence(definition.Id, name, Finished(drafts)) { Initiation = initiation });
            }
        }

        return sequences;

        List<WeightedCase> Finished(List<DraftCase> drafts) =>
            drafts.ConvertAll(draft => CaseBuilder.Finish(draft, whole));
    }

    private DraftInitiator Read(Definition initiator, Element reference)
    {
        if (!initiators.TryGetValue(initiator, out var found))
        {
            instructions.Within(initiator.Element, reference, () => initiators[initiator] = ReadOnce(initiator));
            found = initiators[initiator];
        }

        return found;
    }

    private DraftInitiator ReadOnce(Definition initiator)
    {
        List<Definition> holders = [initiator, .. groups.GroupsOf(initiator)];
        var state = new PathState(
            holders.Select(each => each.Id).ToHashSet(),
            ImmutableDictionary<string, string>.Empty
        );
        var starts = phases
            .Select(each => each with { Start = each.Start with { Data = each.Start.Data with { State = state } } })
            .ToList();
        var sequences = ReadSequences(holders, starts);
        if (initiator.Element.Expect(0, 1, "frequency, parameter, event or consequence") is not [var cause])
        {
            return new DraftInitiator(sequences, null, IsJoint: false);
        }

        var used = new HashSet<int>();
        if (cause.Tag is not ("parameter" or "frequency"))
        {
            used.UnionWith(
                sequences.Values.SelectMany(drafts => drafts).SelectMany(draft => cases.EventsUnder(draft.Top))
            );
        }

        // The two are multiplied only if they are independent: they share no event, and no phase.
        var occurrence = ReadOccurrence(cause, starts, used);
        var isJoint =
            occurrence is not null
            && (
                phases[0].Phase is not null
                || occurrence.Cases.Exists(draft => used.Overlaps(cases.EventsUnder(draft.Top)))
            );
        if (isJoint && occurrence is not null)
        {
            foreach (var name in sequences.Keys.ToList())
            {
                sequences[name] = cases.Multiply(occurrence.Cases, sequences[name], cause);
            }
        }

        return new DraftInitiator(sequences, occurrence, isJoint);
    }

    private OrderedDictionary<string, List<DraftCase>> ReadSequences(List<Definition> holders, List<PhaseStart> starts)
    {
        var sequences = new OrderedDictionary<string, List<DraftCase>>();
        var naming = holders
            .Select(each => each.Element)
            .Where(each => each["event-tree"] is not null)
            .DistinctBy(each => each["event-tree"])
            .ToList();
        if (naming.Count == 0)
        {
            notes.Warn(
                "no-event-tree",
                holders[0].Id,
                "This initiating event names no event tree, so it has no sequences.",
                holders[0].Element.Place
            );
            return sequences;
        }

        if (naming.Count > 1)
        {
            throw naming[1]
                .Refuse($"{Words.Quote(holders[0].Id)} already has an event tree, from {naming[0].Place}; give it one");
        }

        var name = naming[0].Required("event-tree");
        var tree = index.EventTrees.Find(name)
            ?? throw naming[0]
                .Refuse($"the event tree {Words.Quote(name)} is not defined; {index.EventTrees.Hint(name)}");
        foreach (var (phase, start) in starts)
        {
            foreach (var ends in walker.Walk(tree.Element, naming[0], start).GroupBy(end => end.Sequence))
            {
                sequences.TryAdd(ends.Key, []);
                sequences[ends.Key].AddRange(cases.Join(ends.Key, ends.Select(end => end.Path), phase));
            }
        }

        return sequences;
    }

    private Occurrence? ReadOccurrence(Element cause, List<PhaseStart> starts, HashSet<int> usedBySequences)
    {
        if (cause.Tag is "consequence" or "consequence-group")
        {
            return FromConsequence(cause);
        }

        if (!Causes.Contains(cause.Tag))
        {
            throw cause.Unexpected("in an initiating event", Causes);
        }

        var drafts = new List<DraftCase>();
        foreach (var (phase, start) in starts)
        {
            drafts.Add(ReadCause(cause, start, phase, usedBySequences));
        }

        var unit = drafts[0].Factors is [var frequency]
            ? expressions.UnitOfFrequency(frequency)
            : FrequencyUnit.Unstated;
        return new Occurrence(drafts, unit);
    }

    private DraftCase ReadCause(Element cause, EventPath start, MissionPhase? phase, HashSet<int> usedBySequences)
    {
        if (cause.Tag is "parameter" or "frequency")
        {
            return CaseOf(start.CollectFactor(cause.Tag == "frequency" ? cause.Only("expression") : cause));
        }

        // A basic event that stands apart from the logic is only a number, which may be a frequency above 1.
        var operand = formulas.Read(cause, "", start.Logic);
        if (
            !operand.IsGate
            && !usedBySequences.Contains(operand.Index)
            && formulas.Events.ProbabilityOf(operand.Index, start.Data) is { } value
        )
        {
            return CaseOf(start) with { Factors = [value] };
        }

        return CaseOf(start.CollectFormula(cause));

        DraftCase CaseOf(EventPath path) => cases.Join("initiator", [path], phase, substitutes: false)[0];
    }

    private Occurrence? FromConsequence(Element reference)
    {
        var members = groups.SequencesIn(reference);
        var drafts = new List<DraftCase>();
        var units = new HashSet<FrequencyUnit>();
        foreach (var member in members)
        {
            var (sequences, occurrence, isJoint) = InitiatorOf(member, reference);
            var own = sequences[member.Name];
            drafts.AddRange(occurrence is null || isJoint ? own : cases.Multiply(occurrence.Cases, own, reference));
            units.Add(occurrence?.Unit ?? FrequencyUnit.Conditional);
        }

        var hasOneInitiator = members.DistinctBy(member => member.Initiator).Count() == 1;
        if (units.Count == 1 && (hasOneInitiator || !units.Contains(FrequencyUnit.Conditional)))
        {
            return new Occurrence(drafts, units.First());
        }

        throw reference.Refuse(
            $"the sequences of {Words.Quote(reference.Name)} cannot be added up; give each of their initiating events "
                + "a frequency, all in one unit"
        );
    }

    private DraftInitiator InitiatorOf(SequenceName sequence, Element reference)
    {
        var definition = index.Initiators.All.First(each => each.Id == sequence.Initiator);
        var initiator = Read(definition, reference);
        return initiator.Sequences.ContainsKey(sequence.Name)
            ? initiator
            : throw reference.Refuse(
                $"no path from {Words.Quote(sequence.Initiator)} ends in {Words.Quote(sequence.Name)}; "
                    + Spelling.Hint(sequence.Name, initiator.Sequences.Keys)
            );
    }

    /// <summary>How often an initiating event occurs: the sum of its cases.</summary>
    private sealed record Occurrence(List<DraftCase> Cases, FrequencyUnit Unit);

    private sealed record DraftInitiator(
        OrderedDictionary<string, List<DraftCase>> Sequences,
        Occurrence? Occurrence,
        bool IsJoint
    );
}
