using Parapet.Core.Findings;
using Parapet.Core.Sil;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Functions;

/// <summary>Reads which plant items a subsystem's channels stand for.</summary>
internal static class TagReader
{
    /// <summary>Of a subsystem that states none. Several tags are several things that must all work.</summary>
    public static Voting VotingOf(KeyScope scope)
    {
        var node = scope.Node;
        var count = node.ItemsOf("tags").Count;
        if (count < 2 || node["channels"] is not null || node["item"] is not null || VoteWithTagEach(scope) is not null)
        {
            return Voting.Single;
        }

        var counted = Math.Min(count, FunctionLimits.MostChannels);
        var voting = new Voting(counted, counted);
        var beyondLimit =
            count > counted ? $" Only {counted} are counted, which is optimistic; split the subsystem." : "";
        scope.WarnOfCautiousReading(
            node.Get("tags"),
            $"there are {count} tags and no voting, so all of them must work ({voting}). Write the 'voting', which is "
                + $"1oo1 if they name one device.{beyondLimit}"
        );
        return voting;
    }

    /// <summary>Refuses tags that are not one entry for each of several identical channels.</summary>
    public static bool FitChannels(KeyScope scope)
    {
        var count = scope.Voting.Channels;
        var entries = scope.Node.ItemsOf("tags").Count;
        if (count <= 1 || entries == 0 || entries == count || scope.Node["voting"] is null)
        {
            return true;
        }

        scope
            .Node.Get("tags")
            .Refuse(
                $"there are {count} channels but {Words.Count(entries, "entry", "entries")}; give one for each "
                    + "channel, in "
                    + "order"
            );
        return false;
    }

    /// <summary>Those of the channel that is being read.</summary>
    public static List<string> OfChannel(KeyScope scope)
    {
        if (scope.Own("tags") is not { Items.Count: > 0 } tags)
        {
            return [];
        }

        if (scope.Voting.Channels > 1)
        {
            var isLast = scope.Channel == scope.Voting.Channels - 1;
            return isLast ? Flat(tags.Items.Skip(scope.Channel)) : Flat([tags.Items[scope.Channel]]);
        }

        if (VoteWithTagEach(scope) is not { } vote)
        {
            return Flat(tags.Items);
        }

        scope.Warn(
            "tags-by-channel",
            tags,
            $"these are taken as one for each channel of the {vote.Voting} vote. If each channel has all of them, that "
                + "is optimistic; write the 'voting' here."
        );
        return Flat([tags.Items[vote.Channel]]);
    }

    public static List<string> All(KeyScope scope) => Flat(scope.Own("tags")?.Items ?? []);

    /// <summary>
    /// One tag on like items in several channels of a redundant subsystem is one thing, which fails once for all.
    /// </summary>
    public static Subsystem WithOneItemForEachTag(Subsystem subsystem, KeyScope scope)
    {
        var tagged = subsystem.Items.Where(item => item is { Tags.Count: > 0, SharedAs: null }).ToList();
        if (tagged.Count < 2)
        {
            return subsystem;
        }

        // An item with several tags may have only one of them, such as a cabinet's, in common with another.
        static string NameOf(Item item) => string.Join(", ", item.Tags);
        var room = FunctionLimits.MostRepeatedItems - Item.RepeatedAmong(subsystem.Items).Count;
        var shared = new HashSet<string>();
        foreach (var uses in tagged.GroupBy(NameOf))
        {
            List<Item> items = [.. uses];
            if (
                shared.Count < room
                && items.Count > 1
                && items.TrueForAll(items[0].IsLike)
                && AreRedundant(items, subsystem)
            )
            {
                shared.Add(uses.Key);
                scope.WarnOfCautiousReading(
                    scope.Node,
                    $"several channels have the tag {uses.Key}, so it is one thing that fails them together. Give "
                        + "each its own tag, or all the same 'item'."
                );
            }
        }

        Item Shared(Item item) =>
            item.SharedAs is null && shared.Contains(NameOf(item))
                ? item with
                {
                    SharedAs = $"{subsystem.Name}: {NameOf(item)}",
                }
                : item;
        return shared.Count == 0 ? subsystem : subsystem.WithItems(Shared);
    }

    // Whether each stands in another channel of one redundant vote. In series, two items are the cautious reading.
    private static bool AreRedundant(List<Item> uses, Subsystem subsystem)
    {
        bool HoldsOne(Channel channel) => channel.Items.Any(item => uses.Exists(use => ReferenceEquals(use, item)));
        return subsystem.Votes.Any(vote => vote.Voting.IsRedundant && vote.Channels.Count(HoldsOne) == uses.Count);
    }

    // The vote of identical chains that a link stands in, if the link has no voting and a tag for each of its channels.
    private static KeyScope? VoteWithTagEach(KeyScope link)
    {
        if (link.Node["voting"] is not null || link.Node["item"] is not null)
        {
            return null;
        }

        var vote = link.Outer?.Subsystems.FirstOrDefault(outer => outer.Voting.Channels > 1);
        var fits =
            vote is not null
            && vote.Node["channels"] is null
            && vote.Voting.Channels == link.Node.ItemsOf("tags").Count;
        return fits ? vote : null;
    }

    private static List<string> Flat(IEnumerable<Node> entries) => [.. entries.SelectMany(entry => entry.AsTexts())];
}
