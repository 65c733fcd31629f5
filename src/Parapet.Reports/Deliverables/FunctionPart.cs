using Parapet.Core.Sil;

namespace Parapet.Reports.Deliverables;

/// <summary>A subsystem of a function as a sensor, a logic solver or a final element.</summary>
/// <param name="Subsystem">The subsystem.</param>
/// <param name="Role">Null if neither the study, its name nor its position says.</param>
/// <param name="IsGuessed">Whether only its position says so.</param>
internal sealed record FunctionPart(Subsystem Subsystem, SubsystemRole? Role, bool IsGuessed)
{
    public IReadOnlyList<string> Tags =>
        [.. Subsystem.Votes.Concat<Channel>(Subsystem.Items).SelectMany(channel => channel.Tags).Distinct()];

    /// <summary>The vote that decides; a chain that holds one vote has that one.</summary>
    public string Voting
    {
        get
        {
            var votes = Subsystem.Votes.Where(vote => vote is { IsSeries: false, Voting.Channels: > 1 });
            var distinct = votes.Select(vote => vote.Voting.ToString()).Distinct().ToList();
            return distinct.Count == 0 ? "1oo1" : string.Join(" with ", distinct);
        }
    }

    public string? TripPoint =>
        Subsystem.Votes.Select(vote => vote.TripPoint).FirstOrDefault(point => point is not null);

    public static List<FunctionPart> Of(SafetyFunction function)
    {
        var parts = new List<FunctionPart>();
        foreach (var subsystem in function.Subsystems)
        {
            Collect(subsystem, parts);
        }

        if (parts.Count > 1)
        {
            GuessByPosition(parts, 0, SubsystemRole.Sensor);
            GuessByPosition(parts, parts.Count - 1, SubsystemRole.FinalElement);
        }

        if (parts is [_, _, _])
        {
            GuessByPosition(parts, 1, SubsystemRole.Logic);
        }

        return parts;
    }

    private static void Collect(Subsystem subsystem, List<FunctionPart> parts)
    {
        var holdsRoles = subsystem.Role is null && subsystem.Votes.Any(vote => vote.Role is not null);
        if (holdsRoles && subsystem.Channels.All(channel => channel is Subsystem))
        {
            foreach (var inner in subsystem.Channels.OfType<Subsystem>())
            {
                Collect(inner, parts);
            }
        }
        else
        {
            parts.Add(
                new FunctionPart(subsystem, subsystem.Role ?? SubsystemRoles.FromName(subsystem.Name), IsGuessed: false)
            );
        }
    }

    private static void GuessByPosition(List<FunctionPart> parts, int index, SubsystemRole role)
    {
        if (parts[index].Role is null && !parts.Exists(part => part.Role == role))
        {
            parts[index] = parts[index] with { Role = role, IsGuessed = true };
        }
    }
}
