using Parapet.Core.Findings;
using Parapet.Core.Sil;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Functions;

/// <summary>
/// Reads the votes and chains of one function. What it refuses leaves the function's node unsound, and the model
/// incomplete.
/// </summary>
internal sealed class SubsystemReader(ItemReader items)
{
    // Keys that make a channel a vote of its own, and not a plain item.
    private static readonly string[] VoteKeys = ["channels", "subsystems", "ptif", "response_time", "trip_point"];
    private static readonly string[] BesideVoting =
    [
        "beta",
        "beta_d",
        "beta_checklist",
        "ccf",
        "stagger",
        "comparison_efficiency",
    ];

    private int itemCount;

    public List<Subsystem> ReadSeries(KeyScope scope)
    {
        var list = scope.Own("subsystems")!;
        if (list.Entries.Count == 0)
        {
            list.Refuse(
                "there are no subsystems; add one, such as "
                    + "'sensor: {device: NAME, voting: 1oo1, tests: [{coverage: 100%, every: 1 y}]}'"
            );
        }

        return [.. list.Entries.Select(node => ReadVote(node.Key, scope.Inner(node)))];
    }

    private static Subsystem Chain(List<Subsystem> links, KeyScope scope) =>
        new("", new Voting(links.Count, links.Count), links) { IsSeries = true, Place = scope.Place };

    private static Voting ReadVoting(KeyScope scope)
    {
        var stated = scope.Own("voting");
        var voting = stated?.As(Voting.Parse) ?? TagReader.VotingOf(scope);
        var listed = scope.Node["channels"]?.Items.Count;
        var count = Math.Max(voting.Channels, listed ?? 0);
        var at = stated ?? scope.Node;
        if (count > FunctionLimits.MostChannels)
        {
            throw new LimitException(
                at.Place,
                $"{at.Path}: {Words.Count(count, "channel")} are over the limit of {FunctionLimits.MostChannels} in a "
                    + "vote"
            );
        }

        if (listed == 0 && voting.Channels > 0)
        {
            at.Refuse("'channels' is empty; list a device for each channel");
        }
        else if (listed is { } given && given != voting.Channels)
        {
            at.Refuse(
                $"{Words.Count(given, "channel is", "channels are")} listed, but the voting is "
                    + $"{(stated is null ? "missing" : voting)}; write one such as 'voting: 1oo{given}', or change the "
                    + "list"
            );
        }

        return voting;
    }

    private Subsystem ReadVote(string name, KeyScope scope)
    {
        var voting = ReadVoting(scope);
        scope.Voting = voting;
        var listed = scope.Own("channels");
        var channels = listed is null ? ReadIdentical(scope) : ReadDiverse(listed, scope);
        var efficiency = scope.Own("comparison_efficiency");
        if (!voting.Diagnostic)
        {
            efficiency?.Refuse($"this is for 1oo2D, not {voting}; remove it");
        }

        var vote = new Subsystem(name, voting, channels)
        {
            Place = scope.Place,
            Tags = listed is null ? [] : TagReader.All(scope),
            AnyChannelTrips = scope.Node["voting"] is null,
            Role = scope.Inherited("role")?.AsChoice<SubsystemRole>(),
            TripPoint = scope.Own("trip_point")?.Text,
            ResponseTime = scope.Own("response_time")?.AsDuration(),
            CommonCause = BetaReader.OfVote(scope, channels),
            LinkBeta = BetaReader.OfLink(scope),
            Stagger = voting.Channels > 1 && scope.Own("stagger")?.AsFlag() == true,
            Ptif = scope.Own("ptif")?.AsFraction() ?? default,
            ComparisonEfficiency = efficiency?.AsFraction() ?? Subsystem.UsualComparisonEfficiency,
            ComparisonEfficiencyIsAssumed = voting.Diagnostic && efficiency is null,
        };
        if (listed is null || StrayDevice(scope, "in series with the vote") is not { } stray)
        {
            return vote;
        }

        var chain = Chain([vote with { Name = "vote" }, stray], scope) with { Name = "1" };
        return new Subsystem(name, Voting.Single, [chain]) { Place = scope.Place, Role = vote.Role };
    }

    private List<Channel> ReadDiverse(Node listed, KeyScope scope)
    {
        foreach (var key in new[] { scope.Node["subsystems"], scope.Node["item"] })
        {
            key?.RefuseKey(
                $"{Words.Quote(key.Key)} cannot stand beside 'channels'; put it in the channel that it is about"
            );
        }

        var channels = new List<Channel>();
        for (var k = 0; k < listed.Items.Count; k++)
        {
            var inner = scope.Inner(listed.Items[k]);
            var name = inner.Own("name")?.Text ?? $"{k + 1}";
            if (channels.Exists(other => other.Name == name))
            {
                listed.Refuse(
                    $"two channels are named {Words.Quote(name)}; rename one, and if they are one physical thing give "
                        + "both the same 'item'"
                );
            }

            if (ReadChannel(name, inner) is { } channel)
            {
                channels.Add(channel);
            }
        }

        return channels;
    }

    private Channel? ReadChannel(string name, KeyScope scope)
    {
        var node = scope.Node;
        var voting = scope.Own("voting")?.As(Voting.Parse) ?? TagReader.VotingOf(scope);
        if (voting.Channels > 1 || Array.Exists(VoteKeys, key => node[key] is not null))
        {
            return ReadVote(name, scope);
        }

        if (node.Entries.FirstOrDefault(entry => BesideVoting.Contains(entry.Key)) is { } stray)
        {
            stray.RefuseKey(
                $"{Words.Quote(stray.Key)} is about a vote, and this is one channel; put it beside the voting"
            );
        }

        Count(scope);
        return items.Read(scope) is { } item ? item with { Name = name, Tags = TagReader.OfChannel(scope) } : null;
    }

    private List<Channel> ReadIdentical(KeyScope scope)
    {
        var count = scope.Voting.Channels;
        var isChain = scope.Node["subsystems"] is not null;
        var item = isChain ? null : items.Read(scope);
        if (!TagReader.FitChannels(scope) || (!isChain && item is null))
        {
            return [];
        }

        var channels = new List<Channel>();
        for (scope.Channel = 0; scope.Channel < count; scope.Channel++)
        {
            var name = $"{scope.Channel + 1}";
            var channel = item is null ? ReadChain(scope) : Copy(item, name, scope);
            channels.Add(channel with { Name = name, Tags = TagReader.OfChannel(scope) });
        }

        return channels;
    }

    // A whole vote that is shared has one shared item in each channel.
    private Channel Copy(Item item, string name, KeyScope scope)
    {
        Count(scope);
        return item.SharedAs is not null && scope.Voting.Channels > 1
            ? item with
            {
                SharedAs = $"{item.SharedAs}/{name}",
            }
            : item;
    }

    private Subsystem ReadChain(KeyScope scope)
    {
        scope.Node["item"]?.RefuseKey("'item' cannot stand beside 'subsystems'; put it in the link that is shared");
        var links = ReadSeries(scope);
        if (StrayDevice(scope, "as one more link of the chain") is { } stray)
        {
            links.Add(stray);
        }

        return Chain(links, scope);
    }

    // A device that nothing inherits would vanish from the result.
    private Subsystem? StrayDevice(KeyScope scope, string where)
    {
        if (scope.Node["device"] is not { } named || (scope.IsUsed(named) && !items.IsStray(named)))
        {
            return null;
        }

        if (items.ReadStray(scope, named) is not { } item)
        {
            return null;
        }

        scope.WarnOfCautiousReading(
            named,
            $"everything beside it names a device of its own, so {item.Device.Name} is counted {where}. Give it a "
                + "subsystem of its own, or remove it."
        );
        return Subsystem.Of(item.Device.Name, Voting.Single, item) with { Place = named.KeyPlace };
    }

    private void Count(KeyScope scope)
    {
        if (++itemCount > FunctionLimits.MostItems)
        {
            throw new LimitException(
                scope.Place,
                $"{scope.Node.Path}: the function is over the limit of "
                    + $"{Words.Count(FunctionLimits.MostItems, "device")}"
            );
        }
    }
}
