using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Studies;
using Parapet.Formats.Studies;
using Parapet.Workspace;

namespace Parapet.Desk.Studies;

/// <summary>A version of the study, read once, with the solutions that have been found for its barriers.</summary>
internal sealed record LoadedStudy
{
    private readonly ResultCache solutions = new();

    public LoadedStudy(StudyVersion version)
    {
        var open = OpenStudy.Of(
            StudyFiles.InMemory(version.Name, StudyArchive.Unpack(version.Archive, version.Name)),
            solutions
        );
        Study = open.Study;

        Version = version.Id;
        ContentDigest = version.ContentDigest;
        Warnings = open.Check().Warnings;
    }

    public int Version { get; init; }

    public string ContentDigest { get; }

    public Study Study { get; }

    /// <summary>What the reader found doubtful.</summary>
    public IReadOnlyList<Warning> Warnings { get; }

    /// <summary>The context of one job. It has one thread, since the desk runs several jobs side by side.</summary>
    public AnalysisContext ContextWith(CancellationToken stop) =>
        new()
        {
            Cache = solutions,
            Cancellation = stop,
            Threads = 1,
        };
}
