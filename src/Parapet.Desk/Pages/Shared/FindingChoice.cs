using Parapet.Desk.Barriers;

namespace Parapet.Desk.Pages.Shared;

/// <summary>What was found or done on an item, as a form offers it.</summary>
internal sealed record FindingChoice(RecordKind Kind, string? Mode = null)
{
    /// <summary>The kind, and for a deviation a colon and its mode.</summary>
    public string Value => Mode is null ? $"{Kind}" : $"{Kind}:{Mode}";

    public string Label =>
        Kind switch
        {
            RecordKind.Deviation => $"Deviation: {Mode}",
            RecordKind.Cleared => "The deviation is put right",
            RecordKind.Test => "It passed a test",
            _ => "It is renewed, as good as new",
        };

    /// <summary>All that an item can take, whatever its state.</summary>
    public static List<FindingChoice> AllFor(BarrierItem item)
    {
        List<FindingChoice> choices = [.. item.Modes.Select(mode => new FindingChoice(RecordKind.Deviation, mode))];
        choices.Add(new(RecordKind.Cleared));
        if (!item.InPlant)
        {
            choices.AddRange([new(RecordKind.Test), new(RecordKind.Renewal)]);
        }

        return choices;
    }

    public static FindingChoice Parse(string? value)
    {
        var parts = (value ?? "").Split(':', 2);
        return Enum.GetNames<RecordKind>().Contains(parts[0])
            ? new FindingChoice(Enum.Parse<RecordKind>(parts[0]), parts.ElementAtOrDefault(1))
            : throw RefusalException.Invalid("Choose what was found or done.");
    }
}
