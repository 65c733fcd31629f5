using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Permits;
using Parapet.Core.Studies;
using Parapet.Formats.Studies;

namespace Parapet.Desk.Studies;

/// <summary>A version of the study, read once, with the solutions that have been found for its barriers.</summary>
internal sealed class LoadedStudy
{
    private readonly SolutionCache solutions = new();
    private readonly PlantExposure hazards;

    public LoadedStudy(StudyVersion version)
    {
        var notes = new Notes();
        Study = StudyReader.Read(
            StudyFiles.InMemory(version.Name, StudyArchive.Unpack(version.Archive, version.Name)),
            notes
        );
        (Version, Warnings) = (version.Id, notes.Warnings);
        hazards = PlantExposure.Of(Study.Plant, AnalysisContext.Default);
    }

    public int Version { get; }

    public Study Study { get; }

    /// <summary>What the reader found doubtful.</summary>
    public IReadOnlyList<Warning> Warnings { get; }

    /// <summary>An assessor for the study's site as the desk's permits and records have changed it.</summary>
    public PermitAssessor AssessorOf(Site site) =>
        new(site, AnalysisContext.Default, cache: solutions, hazards: hazards);
}
