using Parapet.Core.FaultTrees;
using Parapet.Core.Findings;

namespace Parapet.Formats.OpenPsa;

/// <summary>Resolves the groups of initiating events, the consequences, and the groups of those.</summary>
internal sealed class SequenceGroups(ModelIndex index, InstructionRunner instructions)
{
    private static readonly string[] InitiatorTags = ["initiating-event", "initiating-event-group"];
    private static readonly string[] ConsequenceTags = ["consequence", "consequence-group"];

    private readonly Dictionary<Definition, List<Definition>> initiatorsIn = [];
    private readonly Dictionary<Definition, List<SequenceName>> sequencesIn = [];

    /// <summary>The groups that hold an initiating event, directly or through other groups.</summary>
    public List<Definition> GroupsOf(Definition initiator) =>
        [
            .. index.Initiators.All.Where(each =>
                each != initiator && InitiatorsIn(each, each.Element).Contains(initiator)
            ),
        ];

    /// <summary>The initiating events of a group, or the one event itself.</summary>
    public List<Definition> InitiatorsIn(Definition definition, Element reference)
    {
        if (definition.Kind == "initiating-event")
        {
            return [definition];
        }

        if (!initiatorsIn.TryGetValue(definition, out var found))
        {
            var members = new List<Definition>();
            instructions.Within(definition.Element, reference, () =>
            {
                foreach (var member in definition.Element.Expect(1, int.MaxValue, "initiating event"))
                {
                    members.AddRange(InitiatorsIn(Find(index.Initiators, member, InitiatorTags), member));
                }
            });
            initiatorsIn[definition] = found = [.. members.Distinct()];
        }

        return found;
    }

    public List<SequenceName> SequencesIn(Element reference) =>
        SequencesIn(Find(index.Consequences, reference, ConsequenceTags), reference);

    /// <summary>The sequences of a consequence or a group of them, each once.</summary>
    public List<SequenceName> SequencesIn(Definition definition, Element reference)
    {
        if (sequencesIn.TryGetValue(definition, out var found))
        {
            return found;
        }

        var element = definition.Element;
        var sequences = new List<SequenceName>();
        if (definition.Kind == "consequence-group")
        {
            instructions.Within(element, reference, () => sequences.AddRange(element.Children.SelectMany(SequencesIn)));
        }
        else if (element.Children is [var initiator, { Tag: "sequence" } sequence])
        {
            var initiators = InitiatorsIn(Find(index.Initiators, initiator, InitiatorTags), initiator);
            sequences.AddRange(initiators.Select(each => new SequenceName(each.Id, sequence.Name)));
        }
        else
        {
            throw element.Refuse("a consequence holds one <initiating-event> and then one <sequence>");
        }

        return sequencesIn[definition] = [.. sequences.Distinct()];
    }

    private static Definition Find(Definitions definitions, Element reference, string[] tags)
    {
        if (!tags.Contains(reference.Tag))
        {
            throw reference.Unexpected("here", tags);
        }

        var found = definitions.Find(reference, "");
        return found.Kind == reference.Tag
            ? found
            : throw reference.Refuse(
                $"{Words.Quote(found.Id)} is a {found.Kind}; write <{found.Kind} name=\"{reference.Name}\"/>"
            );
    }
}
