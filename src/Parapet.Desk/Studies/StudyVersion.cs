using Parapet.Desk.Audit;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Studies;

/// <summary>One version of the study, with every file that it reads, as a ZIP archive. It never changes.</summary>
internal sealed record StudyVersion(
    int Id,
    DateTimeOffset At,
    string By,
    string Note,
    string Name,
    string ContentDigest,
    byte[] Archive
) : ISealed
{
    public string Seal() => $"sealed study {Id} {Digest.Of(At, By, Note, Name, ContentDigest, Archive)}";
}
