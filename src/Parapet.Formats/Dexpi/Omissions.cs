using Parapet.Core.Findings;

namespace Parapet.Formats.Dexpi;

/// <summary>A way in which a draft holds less than its drawing. The first few can hide the cause of a hazard.</summary>
internal enum Omission
{
    /// <summary>Equipment, a valve or a pipe that is not in the draft.</summary>
    Item,

    /// <summary>Something that is in the draft without its own failures.</summary>
    Failures,

    /// <summary>A unit whose pipe on a port that it needs is not drawn, or a connection to nothing.</summary>
    Connection,

    /// <summary>An instrument that may act, but is in no loop.</summary>
    Loop,

    /// <summary>A machine that is taken to run beside another, and may be its spare.</summary>
    Spare,

    Indicator,
    TappingValve,
    BlindedValve,
    PartOfUnit,
}

/// <summary>What a draft leaves out, by kind, so that each kind is said once.</summary>
internal sealed class Omissions
{
    private const int MostNamed = 12;

    private readonly ListsByKey<Omission, string> subjects = new();

    public void Add(Omission kind, string subject) => subjects.Add(kind, subject);

    /// <summary>The entries of <c>plant.incomplete</c>. While it has any, no hazard is called tolerable.</summary>
    public List<string> Incomplete()
    {
        List<string> entries = [];
        void AddIfAny(Omission kind, string words)
        {
            if (subjects[kind].Count > 0)
            {
                entries.Add($"{words}: {Words.FirstFew(subjects[kind].Distinct(), MostNamed)}.");
            }
        }

        AddIfAny(Omission.Item, "On the drawing but not in the plant");
        AddIfAny(Omission.Failures, "Drafted without failures of their own");
        AddIfAny(Omission.Connection, "A connection is missing at");
        AddIfAny(Omission.Loop, "With a function that is in no loop, where it can neither protect nor act spuriously");
        AddIfAny(Omission.Spare, "Taken to run side by side, though one may be a spare");
        entries.Add(
            "Nobody has checked the draft against the drawing, or listed the high pressures and other fluids that can "
                + "arrive at its boundary."
        );
        return entries;
    }

    /// <summary>Names what is left out because it has no bearing on the flow.</summary>
    public void NoteTheHarmless(Notes notes)
    {
        void NoteIfAny(Omission kind, string words, string more = "")
        {
            if (subjects[kind].Count > 0)
            {
                notes.Assume($"{words}: {Words.List(subjects[kind].Distinct())}.{more}");
            }
        }

        NoteIfAny(Omission.Indicator, "These instruments only show or record a value, and are left out");
        NoteIfAny(
            Omission.TappingValve,
            "The valves of instrument tappings are left out",
            " A closed one would blind its instrument, so this is optimistic unless the sensor's failure data count "
                + "that."
        );
        NoteIfAny(Omission.BlindedValve, "Blinded branches carry no flow, and are left out with their valves");
        NoteIfAny(Omission.PartOfUnit, "Spare nozzles and inner parts fail only as their unit does");
    }
}
