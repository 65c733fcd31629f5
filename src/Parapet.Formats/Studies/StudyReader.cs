using Parapet.Core.Findings;
using Parapet.Core.Quantities;
using Parapet.Core.Studies;
using Parapet.Formats.Devices;
using Parapet.Formats.Functions;
using Parapet.Formats.Permits;
using Parapet.Formats.Plants;
using Parapet.Formats.Scenarios;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Studies;

/// <summary>
/// Reads a study. Each section declares its own keys and reads them; a new one needs a line in each list here.
/// </summary>
internal static class StudyReader
{
    private const string FormatVersion = "1";

    internal static Shape Shape { get; } =
        Shape.Keys([
            Key.Optional("parapet", Shape.Choice(FormatVersion), "The version of the study format."),
            Key.Optional("name", Shape.Text, "The title of the reports. Default: the file's name."),
            Key.Optional(
                "time_zone",
                Shape.Parsed("an IANA zone, such as Europe/Oslo", SiteClock.ForZone),
                "The zone of times without an offset. Default: UTC."
            ),
            .. DevicesSection.Keys,
            .. FunctionsSection.Keys,
            .. PlantSection.Keys,
            .. ScenariosSection.Keys,
            .. SiteSection.Keys,
            .. DocumentsSection.Keys,
        ]);

    /// <summary>The study, or an <see cref="InputException"/> with everything that is wrong in it.</summary>
    internal static Study Read(StudyFiles files, Notes notes, params IReadOnlyList<Setting> settings)
    {
        var problems = new Problems();
        return Read(StudyTree.Read(files, settings, problems), files, notes, problems);
    }

    /// <summary>The same from the merged YAML. What is refused in it is left unsound.</summary>
    internal static Study Read(Node root, StudyFiles files, Notes notes, Problems problems)
    {
        if (root["parapet"] is { Kind: NodeKind.Text, Text: not FormatVersion } version)
        {
            throw new InputException(
                version.Place,
                $"this Parapet reads study format {FormatVersion}, not {Words.Quote(version.Text)}; a newer one may "
                    + "read it"
            );
        }

        Shape.Check(root);
        root.ForgetReads();
        var clock = root["time_zone"] is { IsSound: true } zone ? SiteClock.ForZone(zone.Text) : SiteClock.Utc;
        var reading = new Reading(problems, notes, files, clock);
        var devices = DevicesSection.Read(root, reading);
        var functions = FunctionsSection.Read(root, reading, devices);
        var plant = PlantSection.Read(root, reading, functions);
        var scenarios = ScenariosSection.Read(root, reading, functions, plant);
        var site = SiteSection.Read(root, reading, devices, plant, scenarios.IsolatableTags());
        var titleBlocks = DocumentsSection.Read(root);
        problems.ThrowIfAny();
        UnusedKeys.Warn(root, notes);
        files.NoteGuessedEncodings(notes);
        return new Study(root["name"]?.Text ?? files.Name, clock, devices.All, functions.All, plant, site)
        {
            Scenarios = scenarios,
            TitleBlocks = titleBlocks,
        };
    }
}
