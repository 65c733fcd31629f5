using Parapet.Formats.Studies;
using Parapet.Formats.Yaml;

namespace Parapet.Workspace.Diagnosing;

/// <summary>Which results a faulty part of a study could change without being named by them.</summary>
internal static class SectionDependencies
{
    // A device or a function counts only where it is named.
    private static readonly string[] ByEntry = ["devices", "functions"];

    // These change only the test plan, the worksheet and the documents.
    private static readonly string[] Apart = ["planning", "hazop", "documents"];

    // Any line or loop may lie on the way to any hazard.
    private static readonly string[] Plant = ["plant", "unit_types"];

    // A layer's requirement, and so a function's target, comes from every scenario that credits it.
    private static readonly string[] Scenarios = ["severities", "risk_matrix", "layers", "scenarios"];

    // Any permit may isolate what another relies on, and any barrier may apply to it. The plant uses the areas too.
    private static readonly string[] Site =
    [
        "equipment",
        "equipment_kinds",
        "groups",
        "neighbours",
        "barriers",
        "conflicts",
        "minimums",
        "peak_factor",
        "permits",
    ];

    /// <summary>Takes the faulty parts out of the tree, with all that could depend on them in silence.</summary>
    /// <param name="root">The study.</param>
    /// <param name="faulty">Sections, or entries of sections.</param>
    /// <param name="withheld">Takes the path of each part that goes.</param>
    /// <returns>
    /// False if a fault could change any result, as one in the time zone or in an unknown section could.
    /// </returns>
    public static bool TryWithhold(Node root, IEnumerable<StudyPath> faulty, List<string> withheld)
    {
        foreach (var part in faulty)
        {
            var section = part.Steps[0];
            if (Apart.Contains(section))
            {
                WithholdSections(root, [section], withheld);
            }
            else if (ByEntry.Contains(section))
            {
                Withhold(root, part, withheld);
            }
            else if (section == "field_records")
            {
                WithholdSections(root, [section, "functions"], withheld);
            }
            else if (Plant.Contains(section))
            {
                WithholdSections(root, Plant, withheld);
            }
            else if (Scenarios.Contains(section))
            {
                WithholdScenarios(root, withheld);
            }
            else if (Site.Contains(section))
            {
                WithholdSite(root, withheld);
            }
            else if (section == "areas")
            {
                WithholdSections(root, [section, .. Plant], withheld);
                WithholdSite(root, withheld);
            }
            else
            {
                return false;
            }
        }

        return true;
    }

    private static void WithholdScenarios(Node root, List<string> withheld)
    {
        // A layer that names no function is the function of its own name.
        var credited = root.EntriesOf("layers").SelectMany(layer => layer.AndDescendants()).ToList();
        foreach (var function in root.EntriesOf("functions").ToList())
        {
            if (credited.Exists(node => node.Key == function.Key || node.Text == function.Key))
            {
                Withhold(root, new StudyPath("functions", function.Key), withheld);
            }
        }

        WithholdSections(root, Scenarios, withheld);
        WithholdSite(root, withheld);
    }

    private static void WithholdSite(Node root, List<string> withheld) => WithholdSections(root, Site, withheld);

    private static void WithholdSections(Node root, IEnumerable<string> sections, List<string> withheld)
    {
        foreach (var section in sections)
        {
            Withhold(root, new StudyPath(section), withheld);
        }
    }

    private static void Withhold(Node root, StudyPath part, List<string> withheld)
    {
        if (part.FindIn(root) is not { } node)
        {
            return;
        }

        var parent = part.Steps.Count == 1 ? root : root.Get(part.Steps[0]);
        parent.Remove(node.Key);
        withheld.Add(part.ToString());

        // A layer of this name would lose its figure, and with it the requirements of the other layers would move.
        if (part.Steps is ["functions", var name] && root["layers"]?[name] is not null)
        {
            WithholdScenarios(root, withheld);
        }

        // Isolating an item of equipment may raise a hazard too, if the part that went knows the same tag.
        var equipment = root.EntriesOf("equipment").Select(item => item.Key).ToHashSet();
        if (!Site.Contains(part.Steps[0]) && Mentions(node, equipment))
        {
            WithholdSite(root, withheld);
        }
    }

    private static bool Mentions(Node part, HashSet<string> names) =>
        part.AndDescendants().Any(node => names.Contains(node.Key) || names.Contains(node.Text));
}
