namespace Parapet.Formats.Dexpi;

/// <summary>The plant that is being drafted from a drawing.</summary>
/// <param name="drawing">The drawing.</param>
/// <param name="refused">
/// The loops that the plant's own checks refused in an earlier draft, each with the reason.
/// </param>
internal sealed class DraftPlant(Drawing drawing, IReadOnlyDictionary<string, string> refused)
{
    public Drawing Drawing => drawing;

    public TagBook Tags { get; } = new(drawing.Notes);

    public List<DraftUnit> Units { get; } = [];

    public List<DraftLine> Lines { get; } = [];

    public List<DraftLoop> Loops { get; } = [];

    public IEnumerable<DraftItem> Items => Lines.SelectMany(line => line.Items);

    public void Warn(string code, string subject, string message) => drawing.Notes.Warn(code, subject, message);

    /// <param name="tag">The instrument or relief valve.</param>
    /// <param name="why">What the drawing leaves in doubt.</param>
    /// <param name="role">For a bubble that does several things, the one that is meant: " as a trip".</param>
    public void NotCredited(string tag, string why, string role = "")
    {
        Warn(DrawingWarning.NotCredited, tag, $"It is given no credit{role}, because {why}.");
        drawing.Omissions.Add(Omission.Loop, tag);
    }

    /// <summary>Adds a loop, unless it was refused.</summary>
    public bool Add(DraftLoop loop)
    {
        if (refused.TryGetValue(loop.Tag, out var reason))
        {
            NotCredited(loop.Tag, $"as drawn it is refused ({reason}). It would read {loop.Yaml}");
            return false;
        }

        Loops.Add(loop);
        if (loop.Assumption is not null)
        {
            drawing.Notes.Assume(loop.Assumption);
        }

        return true;
    }

    public DraftUnit AddUnit(string tag, string type, DrawingItem? source = null)
    {
        Units.Add(new DraftUnit(tag, type, source));
        return Units[^1];
    }

    public DraftLine AddLine(string name, params IReadOnlyList<DrawingItem> path)
    {
        Lines.Add(new DraftLine(Tags.MakeUp(name), [.. path]));
        return Lines[^1];
    }
}
