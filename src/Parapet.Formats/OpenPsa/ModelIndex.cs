using Parapet.Core.Findings;

namespace Parapet.Formats.OpenPsa;

/// <summary>
/// Everything that a model's files define, by name. A name may be used before it is defined, and in another file.
/// </summary>
internal sealed class ModelIndex
{
    private const int MostComponentDepth = 100;

    private static readonly string[] InModelData = ["define-basic-event", "define-house-event", "define-parameter"];
    private static readonly string[] InFaultTree =
    [
        "define-gate",
        "define-component",
        "define-CCF-group",
        "define-substitution",
        .. InModelData,
    ];
    private static readonly string[] InModel =
    [
        "define-fault-tree",
        "model-data",
        "define-event-tree",
        "define-initiating-event",
        "define-initiating-event-group",
        "define-consequence",
        "define-consequence-group",
        "define-alignment",
        "define-rule",
        .. InFaultTree,
    ];

    private readonly Problems problems;

    public ModelIndex(IReadOnlyList<Element> roots, Problems problems)
    {
        this.problems = problems;
        foreach (var root in roots)
        {
            AddChildren(root, InModel, "", isPrivate: false, depth: 0);
        }
    }

    public Definitions Events { get; } = new("gate or event");

    public Definitions Parameters { get; } = new("parameter");

    public Definitions Groups { get; } = new("common-cause group");

    public Definitions EventTrees { get; } = new("event tree");

    /// <summary>Their groups share this name space, as do those of consequences.</summary>
    public Definitions Initiators { get; } = new("initiating event");

    public Definitions Rules { get; } = new("rule");

    public Definitions Consequences { get; } = new("consequence");

    public Definitions Alignments { get; } = new("alignment");

    /// <summary>They need have no names.</summary>
    public List<Definition> Substitutions { get; } = [];

    /// <summary>Whether it has anything that instructions are run for, or that refers to such.</summary>
    public bool HasPaths =>
        Initiators.All.Count + EventTrees.All.Count + Alignments.All.Count + Consequences.All.Count > 0;

    private void AddChildren(Element parent, string[] allowed, string scope, bool isPrivate, int depth)
    {
        foreach (var element in parent.Children)
        {
            problems.Try(() =>
                Array.IndexOf(allowed, element.Tag) >= 0
                    ? Add(element, scope, isPrivate, depth)
                    : throw element.Unexpected($"in <{parent.Tag}>", allowed)
            );
        }
    }

    private Element Add(Element element, string scope, bool inPrivate, int depth)
    {
        var isPrivate = element["role"] switch
        {
            null => inPrivate,
            "private" => true,
            "public" => false,
            var role => throw element.Refuse($"{Words.Quote(role)} is not a role; write public or private"),
        };
        var definition = new Definition(element, scope, isPrivate);
        switch (element.Tag)
        {
            case "model-data":
                AddChildren(element, InModelData, scope, isPrivate, depth);
                break;
            case "define-fault-tree" or "define-component" when depth >= MostComponentDepth:
                throw new LimitException(
                    element.Place,
                    $"components are nested deeper than the limit of {MostComponentDepth}"
                );
            case "define-fault-tree" or "define-component":
                AddChildren(element, InFaultTree, definition.Path, isPrivate, depth + 1);
                break;
            case "define-CCF-group":
                Groups.Add(definition);
                foreach (var member in CommonCauseGroupReader.Members(element))
                {
                    Events.Add(new Definition(member, scope, isPrivate) { Group = definition });
                }

                break;
            case "define-substitution":
                Substitutions.Add(definition);
                break;
            default:
                NameSpace(element.Tag).Add(definition);
                break;
        }

        return element;
    }

    private Definitions NameSpace(string tag) =>
        tag switch
        {
            "define-parameter" => Parameters,
            "define-event-tree" => EventTrees,
            "define-initiating-event" or "define-initiating-event-group" => Initiators,
            "define-consequence" or "define-consequence-group" => Consequences,
            "define-alignment" => Alignments,
            "define-rule" => Rules,
            _ => Events,
        };
}
