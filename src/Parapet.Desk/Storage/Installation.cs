namespace Parapet.Desk.Storage;

/// <summary>The one row that describes the whole desk. Every change locks it first.</summary>
internal sealed class Installation
{
    public int Id { get; init; } = 1;

    /// <summary>Goes up whenever permits, barriers or the study change.</summary>
    public long Revision { get; set; }

    /// <summary>The study version in force; 0 until there is one.</summary>
    public int StudyVersion { get; set; }

    public long LastPermitNumber { get; set; }

    /// <summary>When the clock alone will next change something: a permit or an isolation runs out.</summary>
    public DateTimeOffset? NextDue { get; set; }

    /// <summary>The number of the last audit entry. With its hash, it shows if entries were cut from the end.</summary>
    public long AuditLength { get; set; }

    public string AuditHash { get; set; } = "";

    /// <summary>
    /// The version of Parapet that made the stored verdicts. Another one makes them anew when it starts.
    /// </summary>
    public string AssessedBy { get; set; } = "";
}
