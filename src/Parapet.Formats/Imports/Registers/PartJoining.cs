using Parapet.Core.Findings;
using Parapet.Formats.Lists;

namespace Parapet.Formats.Imports.Registers;

/// <summary>Joins what a register gives in separate rows or columns into the subsystems of one function.</summary>
internal sealed class PartJoining(ListSource source, string function)
{
    public List<RegisterPart> Join(List<RegisterPart> parts) => JoinLinks(JoinChannels(parts));

    private static string LettersOf(RegisterPart part) => TagText.Letters(part.TagsOf(0).FirstOrDefault() ?? "");

    private static bool IsShort(RegisterPart part) => part.Channels.Count < part.Voting?.Channels;

    // A solenoid's columns have no voting of their own: there is one on each valve.
    private static bool IsAccessory(RegisterPart part) => part.Prefix is "solenoid_" or "actuator_";

    private static bool InStep(RegisterPart first, RegisterPart second)
    {
        IEnumerable<string> Numbers(RegisterPart part) =>
            Enumerable.Range(0, part.Channels.Count).Select(k => TagText.Number(part.TagsOf(k).FirstOrDefault() ?? ""));
        return first.Channels.Count > 1
            && first.Role == second.Role
            && first.Voting == second.Voting
            && LettersOf(first) != LettersOf(second)
            && Numbers(first).SequenceEqual(Numbers(second));
    }

    // Rows of one tag each fill a vote in turn. The voting may stand in its first row alone.
    private List<RegisterPart> JoinChannels(List<RegisterPart> parts)
    {
        var joined = new List<RegisterPart>();
        foreach (var part in parts)
        {
            var open = joined.FindAll(other =>
                IsShort(other)
                && other.Role == (part.Role ?? other.Role)
                && (part.Voting ?? other.Voting) == other.Voting
                && (part.Group ?? other.Group) == other.Group
                && other.Channels.Count + part.Channels.Count <= other.Voting?.Channels
            );

            // A solenoid's row between those of two valves is no channel of their vote.
            var vote = open.Find(other => LettersOf(other) == LettersOf(part))
                ?? open.Find(other =>
                    part.Voting is not null
                    && TagText.Number(other.TagsOf(0).FirstOrDefault() ?? "")
                        != TagText.Number(part.TagsOf(0).FirstOrDefault() ?? "")
                );
            if (vote is null)
            {
                joined.Add(part);
                continue;
            }

            vote.Channels.AddRange(part.Channels);
            vote.Beta = Higher(vote.Beta, part.Beta);
        }

        if (joined.Find(IsShort) is { } incomplete)
        {
            throw source[incomplete.Row, "voting"]
                .Refusal(
                    $"the voting is {incomplete.Voting}, but {function} has "
                        + $"{Words.Count(incomplete.Channels.Count, "such tag")}; correct one of them"
                );
        }

        return joined;
    }

    private static string? Higher(string? first, string? second)
    {
        double Value(string? beta) => beta is null ? -1 : Core.Quantities.Fraction.Parse(beta).Value;
        return Value(second) > Value(first) ? second : first;
    }

    // Two votes over the links of the same channels would miss one channel's solenoid failing with another's valve.
    private static List<RegisterPart> JoinLinks(List<RegisterPart> parts)
    {
        var joined = new List<RegisterPart>();
        foreach (var part in parts.OrderBy(IsAccessory))
        {
            var host = IsAccessory(part)
                ? joined.Find(other => other.Prefix == "final_" && other.Row == part.Row && Fits(part, other))
                : joined.Find(other => InStep(other, part));
            if (host is null)
            {
                joined.Add(part);
                continue;
            }

            for (var k = 0; k < host.Channels.Count; k++)
            {
                // An accessory is tested with its valve, unless it has an interval of its own.
                var links = part.Channels[Math.Min(k, part.Channels.Count - 1)];
                host.Channels[k]
                    .AddRange(
                        links.Select(link =>
                            link with
                            {
                                TestInterval = link.TestInterval ?? host.Channels[k][0].TestInterval,
                            }
                        )
                    );
            }

            host.Beta = Higher(host.Beta, part.Beta);
        }

        return joined;
    }

    // One tagged solenoid for two valves fails them both, and so stands in series with their vote.
    private static bool Fits(RegisterPart accessory, RegisterPart valves)
    {
        var isUntagged = !accessory.TagsOf(0).Any();
        var hasOwnVote = accessory.Voting is { } voting && voting.Needed < voting.Channels && voting != valves.Voting;
        return !hasOwnVote
            && (accessory.Channels.Count == valves.Channels.Count || (isUntagged && accessory.Channels.Count == 1));
    }
}
