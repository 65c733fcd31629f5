using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Permits;
using Parapet.Core.Plants.Model;
using Parapet.Core.Quantities;
using Parapet.Desk.Assessments;
using Parapet.Desk.Barriers;
using Parapet.Desk.Permits;
using Parapet.Desk.Storage;
using Parapet.Desk.Studies;
using Parapet.Reports.Documents;

namespace Parapet.Desk.Boards;

/// <summary>
/// The site as it stands: the study, the open permits and the state of the barriers. Many requests read one at once.
/// </summary>
internal sealed class Board
{
    private readonly LoadedStudy study;
    private readonly DateTimeOffset now;
    private readonly Dictionary<string, PermitRecord> permitsById;
    private readonly Dictionary<string, ItemState> itemsByTag;
    private readonly Cache<string, string> permitDigests = new();
    private Cache<string, string> keys = new();

    public Board(
        long revision,
        LoadedStudy study,
        IReadOnlyList<PermitRecord> permits,
        IReadOnlyList<ItemState> items,
        DateTimeOffset now
    )
    {
        Revision = revision;
        this.study = study;
        this.now = now;

        // The order is fixed, since it shows in an assessment, and every process must reach the same fingerprint.
        Permits = [.. permits.Where(permit => permit.IsOpen).OrderBy(permit => permit.Id, StringComparer.Ordinal)];
        Items = [.. items.OrderBy(item => item.Tag, StringComparer.Ordinal)];
        permitsById = Permits.ToDictionary(permit => permit.Id);
        itemsByTag = Items.ToDictionary(item => item.Tag);
        var recorded = ItemState.ApplyAll(Items, study.Study.Site, study.Version);
        Site = recorded with { Permits = [.. Permits.Select(StandingOf)] };
        Solver = new BoardSolver(this, study);
    }

    public long Revision { get; }

    public string Name => study.Study.Name;

    public int StudyVersion => study.Version;

    public IReadOnlyList<Warning> StudyWarnings => study.Warnings;

    public SiteClock Clock => study.Study.Clock;

    public Plant? Plant => study.Study.Plant;

    public IReadOnlyList<PermitRecord> Permits { get; }

    public IReadOnlyList<ItemState> Items { get; }

    public Site Site { get; }

    public BoardSolver Solver { get; }

    public SiteIndex Index => Solver.Index;

    public IReadOnlyList<BarrierItem> BarrierItems => field ??= BarrierItem.AllOn(this);

    public IReadOnlyList<ItemGroup> Groups => field ??= ItemGroup.AllOn(this);

    /// <summary>The permits whose stored verdict is out of date, with work that may go on first.</summary>
    public IReadOnlyList<PermitRecord> Pending =>
        field ??= [.. Permits.Where(IsPending).OrderByDescending(permit => permit.Status.AllowsWork())];

    /// <summary>A digest of all that any assessment can read.</summary>
    public string SiteKey => field ??= KeyOf("site", permitsById.Keys, itemsByTag.Keys);

    /// <summary>The isolations that count against other work and are not recorded as restored.</summary>
    public IEnumerable<IsolationSpan> StandingIsolations
    {
        get
        {
            foreach (var permit in Site.Permits.Where(permit => permit.HoldsIsolations))
            {
                foreach (var isolation in permit.Isolates.Where(isolation => isolation.Restored is null))
                {
                    yield return isolation.SpanUnder(permit);
                }
            }
        }
    }

    /// <summary>Whether a tag is equipment of a barrier, or a loop or item of the plant.</summary>
    public bool Knows(string tag) => Index.Equipment.ContainsKey(tag) || Index.PlantTags.Contains(tag);

    /// <summary>Storing verdicts makes a new board of the same site, whose keys need not be worked out again.</summary>
    public Board WithKeysOf(Board? earlier)
    {
        if (earlier?.SiteKey == SiteKey)
        {
            keys = earlier.keys;
        }

        return this;
    }

    public PermitRecord? Open(string id) => permitsById.GetValueOrDefault(id);

    /// <summary>A permit as it counts against others.</summary>
    public Permit StandingOf(PermitRecord record) => record.ToPermit(now);

    /// <summary>
    /// A permit as it is assessed. The question about a suspended one is what would follow if it were released again.
    /// </summary>
    public Permit PermitOf(PermitRecord record)
    {
        var permit = StandingOf(record);
        return record.Status == PermitStatus.Suspended ? permit with { Status = PermitStatus.Released } : permit;
    }

    /// <summary>
    /// A digest of everything that a permit's assessment reads. A change touches the permit if it changes this.
    /// </summary>
    public string KeyOf(Permit permit)
    {
        var read = Solver.InputsOf(permit);
        return KeyOf(DeskJson.Write(permit), read.Permits.Where(id => id != permit.Id), read.Tags);
    }

    /// <summary>The same for a permit that is on this board.</summary>
    public string KeyOf(PermitRecord record) => keys.GetOrAdd(record.Id, id => KeyOf(PermitOf(permitsById[id])));

    public bool HasKey(string id, string key) =>
        Open(id) is { } record && record.Status.IsLive() && KeyOf(record) == key;

    public bool IsPending(PermitRecord record) => record.Status.IsLive() && !HasKey(record.Id, record.AssessedKey);

    private string KeyOf(string subject, IEnumerable<string> others, IEnumerable<string> tags)
    {
        List<object?> parts = [Report.Version, study.Version, study.ContentDigest, subject];
        foreach (var id in others.Order(StringComparer.Ordinal))
        {
            parts.Add(permitDigests.GetOrAdd(id, _ => Digest.Of(DeskJson.Write(StandingOf(permitsById[id])))));
        }

        foreach (var tag in tags.Where(itemsByTag.ContainsKey).Order(StringComparer.Ordinal))
        {
            var item = itemsByTag[tag];
            parts.AddRange([tag, item.Deviation, item.DeviationSince, item.LastTested, item.LastRenewed]);
            parts.Add(item.ClearedUnder);
        }

        return Digest.Of([.. parts]);
    }
}
