using Parapet.Core.Findings;
using Parapet.Core.Permits;
using Parapet.Core.Quantities;
using Parapet.Formats.Studies;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Permits;

internal static class PermitReader
{
    private static readonly Shape Names = Shape.ListOf(Shape.Text);

    private static readonly Shape IsolationShape = Shape.Either(
        Shape.Text,
        Shape.Keys(
            Key.Required("equipment", Names, "Equipment, or a loop or item of the plant."),
            Key.Optional("from", Shape.Text, "A time, or the event that starts it. Default: the start of the permit."),
            Key.Optional("to", Shape.Text, "A time, or the event that ends it. Default: the end of the permit."),
            Key.Optional(
                "restored",
                Shape.Text,
                "When it was back in service; true if as planned. Until then a suspended or expired permit's has no "
                    + "end."
            )
        )
    );

    public static Shape Shape { get; } =
        Shape.Keys(
            Key.Optional("description", Shape.Text, "What is to be done."),
            Key.Optional(
                "level",
                Shape.Integer(1, 2),
                "The level of the form: 1 for work with a high risk. Both are assessed alike. Default: 1."
            ),
            Key.Optional("work", Names, "The kind of work, or several. Needed if any barrier names one."),
            Key.Optional("area", Shape.Text, "Where the work is. Needed if the study has areas."),
            Key.Optional("installation", Shape.Text, "From the form. It describes the place and selects no barrier."),
            Key.Optional(
                "module",
                Shape.Text,
                "From the form. If area is left out, the zone, deck or module that is an area stands for it."
            ),
            Key.Optional("deck", Shape.Text, "From the form."),
            Key.Optional("zone", Shape.Text, "From the form."),
            Key.Required("from", Shape.Time, "When the work starts.") with
            {
                MayStandElsewhere = true,
            },
            Key.Required(
                "to",
                Shape.Time,
                "When it ends. A date alone is the start of that day; for its end, add T24:00."
            ) with
            {
                MayStandElsewhere = true,
            },
            Key.Optional(
                "daily_hours",
                Shape.Parsed("two times of day, such as 07:00-19:00", DailyHours.Parse),
                "For work over several days, the hours of each day. It is judged shift by shift, and its isolations "
                    + "stand in between too. Default: round the clock."
            ),
            Key.Optional(
                "status",
                Shape.Choice<PermitStatus>(),
                "Released, active and suspended permits count against others. Default: applied."
            ),
            Key.Optional("risks", Names, "The identified risks. Barriers may be selected by them."),
            Key.Optional("measures", Names, "The safety measures. Barriers may be selected by them."),
            Key.Optional(
                "isolates",
                Shape.ListOf(IsolationShape),
                "What it takes out of service. A name alone is for the whole permit."
            )
        );

    public static Permit Read(Node node, Reading reading, AreaMap areas)
    {
        var permit = new Permit(node.Key, TimeOf(node.Get("from"), reading), EndOf(node.Get("to"), node.Key, reading))
        {
            Place = node.KeyPlace,
            Status = node["status"]?.AsChoice<PermitStatus>() ?? PermitStatus.Applied,
            DailyHours = node["daily_hours"]?.As(DailyHours.Parse),
            Level = node["level"]?.AsInteger() ?? 1,
            Description = node["description"]?.Text,
            Work = node["work"]?.AsTexts() ?? [],
            Installation = node["installation"]?.Text,
            Module = node["module"]?.Text,
            Deck = node["deck"]?.Text,
            Zone = node["zone"]?.Text,
            Risks = node["risks"]?.AsTexts() ?? [],
            Measures = node["measures"]?.AsTexts() ?? [],
        };
        return permit with
        {
            Area = node["area"]?.Text ?? Array.Find([permit.Zone, permit.Deck, permit.Module], areas.Names.Contains),
            Isolates =
            [
                .. node.ItemsOf("isolates").SelectMany(isolation => ReadIsolations(isolation, permit, reading)),
            ],
        };
    }

    private static IEnumerable<Isolation> ReadIsolations(Node node, Permit permit, Reading reading)
    {
        var from = node["from"];
        var to = node["to"];
        var restored = node["restored"];
        DateTimeOffset? Ending(Node? value) =>
            value is not null && IsTime(value) ? EndOf(value, permit.Id, reading) : null;
        string? EventOf(Node? value) => value is null || IsTime(value) ? null : value.Text;
        var isRestoredAsPlanned = restored is not null && !IsTime(restored) && restored.AsFlag();
        var end = isRestoredAsPlanned ? Ending(to) ?? permit.To : Ending(restored);
        var times = new Isolation("")
        {
            From = from is not null && IsTime(from) ? TimeOf(from, reading) : null,
            To = Ending(to),
            FromEvent = EventOf(from),
            ToEvent = EventOf(to),
            Restored = end,
        };
        if (node.IsSound)
        {
            CheckThatItCounts(times, restored, permit, reading.Notes);
        }

        return (node["equipment"] ?? node).Items.Select(name =>
            times with
            {
                Equipment = name.Text,
                Place = name.Place,
            }
        );
    }

    // Each of these slips would make an isolation count for nothing.
    private static void CheckThatItCounts(Isolation isolation, Node? restored, Permit permit, Notes notes)
    {
        if (restored is not null && IsTime(restored) && isolation.Restored < (isolation.From ?? permit.From))
        {
            restored.Refuse("it is restored before it starts; correct the time, or remove the isolation");
        }
        else if (isolation.Restored is null && permit.Status == PermitStatus.Closed)
        {
            restored?.Refuse(
                "a closed permit's isolations count as restored; while one stands, give the permit 'status: expired'"
            );
        }
        else if (isolation is { From: { } from, To: { } to } && !permit.Overlaps(from, to))
        {
            notes.Warn(
                "isolation-outside-work",
                permit.Id,
                "One of its isolations lies wholly outside its work. Check the dates."
            );
        }
    }

    // Results give every time with the site's offset, however it was written.
    private static DateTimeOffset TimeOf(Node node, Reading reading)
    {
        var time = node.AsTime(reading.Clock);
        return node.IsSound ? reading.Clock.ToLocal(time) : time;
    }

    private static DateTimeOffset EndOf(Node node, string permit, Reading reading)
    {
        var time = TimeOf(node, reading);
        if (node.IsSound && SiteClock.IsDateAlone(node.Text))
        {
            reading.Notes.Warn(
                "date-without-time",
                permit,
                $"{Words.Quote($"{node.Key}: {node.Text}")} is the start of that day, so the "
                    + $"day itself is left out. To include it, write {node.Text}T24:00."
            );
        }

        return time;
    }

    private static bool IsTime(Node node) =>
        node.Text.Length > 4 && !node.Text.AsSpan(0, 4).ContainsAnyExceptInRange('0', '9') && node.Text[4] == '-';
}
