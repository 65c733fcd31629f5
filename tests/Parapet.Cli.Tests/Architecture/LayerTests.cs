using ArchUnitNET.Domain;

namespace Parapet.Cli.Tests.Architecture;

/// <summary>Holds the tables of docs/architecture.md.</summary>
public class LayerTests
{
    // A folder uses only those before it. The same goes for its sub-folders, which may all use the folder's own types.
    private static readonly OrderedDictionary<string, string[]> Core = new()
    {
        ["Findings"] = [],
        ["Execution"] = [],
        ["Quantities"] = [],
        ["Reliability"] = [],
        ["FaultTrees"] =
        [
            "Expressions",
            "Logic",
            "Contraction",
            "Diagrams",
            "CutSets",
            "Results",
            "Bounding",
            "Solvers",
            "Analysis",
        ],
        ["Fuzzy"] = [],
        ["Nets"] = ["Exact", "Simulation", "Solving"],
        ["Fmeda"] = [],
        ["Sil"] = ["Exact", "Approximations", "Advising", "Verdicts", "Planning"],
        ["Plants"] = ["Model", "Network", "Physics", "Synthesis", "Dynamics", "Quantification"],
        ["Scenarios"] = ["Model", "Analysis", "Hazop"],
        ["Permits"] = ["Rules", "Composition", "Evaluation", "Advice", "Assessment"],
        ["Studies"] = [],
    };

    [Fact]
    public void A_project_uses_only_those_before_it()
    {
        var names = Product.Projects.Select(project => project.GetName().Name).ToList();
        Product.AssertNone(
            from project in Product.Projects
            from used in project.GetReferencedAssemblies()
            where names.IndexOf(used.Name) > names.IndexOf(project.GetName().Name)
            select $"{project.GetName().Name} uses {used.Name}"
        );
    }

    [Fact]
    public void A_folder_of_the_core_uses_only_those_before_it() =>
        Product.AssertNone(UsesOfLater("Core", [.. Core.Keys]));

    [Fact]
    public void A_sub_folder_of_the_core_uses_only_those_before_it() =>
        Product.AssertNone(Core.SelectMany(folder => UsesOfLater($"Core.{folder.Key}", folder.Value)));

    [Fact]
    public void The_core_touches_no_file_console_or_network() =>
        Product.AssertNone(
            from type in Product.Model.Types
            where type.IsIn("Core")
            from used in type.Dependencies.Select(dependency => dependency.Target.FullName)
            where
                used is "System.Console" or "System.IO.File" or "System.IO.Directory" or "System.IO.FileStream"
                || used.StartsWith("System.Net", StringComparison.Ordinal)
            select $"{type.FullName} uses {used}"
        );

    private static IEnumerable<string> UsesOfLater(string parent, string[] order)
    {
        // The loader takes all type parameters of one name for the same type.
        int RankOf(IType type) =>
            type is GenericParameter ? -1 : Array.FindIndex(order, folder => type.IsIn($"{parent}.{folder}"));
        var inFolders = Product.Model.Types.Where(type =>
            type.IsIn(parent) && type.Namespace.FullName != $"Parapet.{parent}"
        );
        foreach (var type in inFolders)
        {
            if (RankOf(type) < 0)
            {
                yield return $"{type.Namespace.FullName} has no place in the order";
                continue;
            }

            foreach (
                var used in type
                    .Dependencies.Select(dependency => dependency.Target)
                    .Where(used => RankOf(used) > RankOf(type))
            )
            {
                yield return $"{type.FullName} uses {used.FullName}";
            }
        }
    }
}
