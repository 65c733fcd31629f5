using System.Text.Json;
using Parapet.Core.Plants.Model;
using Parapet.Formats.Plants;

namespace Parapet.Formats.Tests.Plants;

public class UnitLibraryPageTests
{
    [Fact]
    public void The_reference_page_is_current() =>
        Repository.AssertGenerated("docs/unit-library.md", UnitLibraryPage.Write(UnitLibrary.BuiltIn));
}

/// <summary>Writes docs/unit-library.md from the library's data.</summary>
internal static class UnitLibraryPage
{
    public static string Write(UnitLibrary library) =>
        string.Join(
            '\n',
            (IEnumerable<string>)
                [
                    "# Unit library",
                    "",
                    "The built-in types of units and items. This page is generated from the library's data.",
                    "[Plants](plants.md#your-own-types) explains the equations, and how to add a type. The separator "
                        + "and the flash vessel follow "
                        + "Harris's",
                    "Appendix C. The other models are Parapet's own, and qualitative: check that they cover the causes "
                        + "that matter in your plant.",
                    "",
                    "## Passages",
                    "",
                    "Along a passage from an inlet `a` to an outlet `b`, these equations hold without being written:",
                    "",
                    .. Block(new Passage("a", "b").Equations()),
                    .. library.Units.All.SelectMany(type =>
                        Unit(
                            type,
                            library.Units.All.FirstOrDefault(each => each.Name == type.Lineage.ElementAtOrDefault(1))
                        )
                    ),
                    "## Items",
                    "",
                    "| Type | What it is | Normally | Failure modes and their effects |",
                    "|---|---|---|---|",
                    .. library.Items.All.Select(type =>
                        $"| `{type.Name}` | {type.Description} | "
                        + $"{(type.IsClosed ? "closed" : type.Throttles ? "part open" : "open")} | "
                        + string.Join(
                            ", ",
                            type.Modes.Select(mode =>
                                $"`{mode.Name}` {JsonNamingPolicy.KebabCaseLower.ConvertName($"{mode.Effect}")}"
                            )
                        )
                        + " |"
                    ),
                    "",
                ]
        );

    private static IEnumerable<string> Unit(UnitType type, UnitType parent) =>
        [
            $"## {type.Name}",
            "",
            type.Description,
            "",
            "| Port | Direction | Phase | Lines |",
            "|---|---|---|---|",
            .. type.Ports.Select(port =>
                $"| `{port.Name}` | {(port.IsInlet ? "in" : "out")} | "
                + $"{string.Join(" and ", port.Phases.Select(phase => phase.Text()).DefaultIfEmpty("any"))} | "
                + $"{LinesAt(port)} |"
            ),
            "",
            "Failure modes: "
                + $"{string.Join(", ", type.Failures.Keys.Select(mode => $"`{mode}`").DefaultIfEmpty("none"))}."
                + (
                    type.OnRequest.Count == 0
                        ? ""
                        : $" Only if the study gives data for them: `{string.Join("`, `", type.OnRequest)}`."
                )
                + string.Concat(
                    type.Passages.Select(passage => $" A passage leads from `{passage.Inlet}` to `{passage.Outlet}`.")
                )
                + Inherited(type, parent),
            "",
            .. Block(type.Equations.Skip(parent?.Equations.Count ?? 0)),
        ];

    private static string LinesAt(Port port) =>
        port switch
        {
            { IsOptional: true, TakesMany: true } => "any number",
            { IsOptional: true } => "none or one",
            { TakesMany: true } => "one or more",
            _ => "one",
        };

    private static string Inherited(UnitType type, UnitType parent)
    {
        var more = type.Equations.Count > parent?.Equations.Count ? ", and these:" : ".";
        return parent is null ? "" : $" It has the equations of [{parent.Name}](#{parent.Name}){more}";
    }

    private static IEnumerable<string> Block(IEnumerable<Equation> equations) =>
        equations.Any() ? ["```", .. equations.Select(each => each.Text), "```", ""] : [];
}
