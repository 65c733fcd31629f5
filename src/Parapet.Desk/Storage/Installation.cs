namespace Parapet.Desk.Storage;

/// <summary>The one row that describes the whole desk. Every change locks it first.</summary>
internal sealed class Installation
{
    public const int PresentFormat = 2;

    public int Id { get; init; } = 1;

    /// <summary>The format that <see cref="FormatUpgrade"/> has brought the rows to; 0 before it has run.</summary>
    public int Format { get; set; }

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
}
