using Parapet.Core.Findings;
using Parapet.Core.Fmeda;
using Parapet.Core.Quantities;
using Parapet.Core.Sil;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Functions;

/// <summary>
/// Reads subsystems and their channels. What it refuses leaves the function's node unsound, and the model incomplete.
/// </summary>
internal sealed class SubsystemReader(Catalogue<Device> devices, Notes notes)
{
    // Keys that make a channel a vote of its own, and not a plain item.
    private static readonly string[] VoteKeys = ["channels", "subsystems", "ptif"];
    private static readonly string[] BesideVoting =
    [
        "beta",
        "beta_d",
        "beta_checklist",
        "ccf",
        "stagger",
        "comparison_efficiency",
    ];

    private readonly Dictionary<(string, Direction?, SolverDetection?), AppliedDevice?> applied = [];
    private int items;

    public IReadOnlyList<Subsystem> ReadAll(Node function)
    {
        items = 0;
        return ReadSeries(new Scope(function, null));
    }

    private List<Subsystem> ReadSeries(Scope scope)
    {
        var list = scope.Node.Get("subsystems");
        if (list.Entries.Count == 0)
        {
            list.Refuse(
                "there are no subsystems; add one, such as 'sensor: {device: NAME, voting: 1oo1, tests: [{coverage: 100%, every: 1 y}]}'"
            );
        }

        return [.. list.Entries.Select(node => ReadVote(node.Key, new Scope(node, scope)))];
    }

    private Subsystem ReadVote(string name, Scope scope)
    {
        var node = scope.Node;
        var voting = ReadVoting(node);
        var channels = node["channels"] is { } listed
            ? ReadDiverse(listed, scope)
            : ReadIdentical(voting.Channels, scope);
        if (node["comparison_efficiency"] is { } efficiency && !voting.Diagnostic)
        {
            efficiency.Refuse($"this is for 1oo2D, not {voting}; remove it");
        }

        return new Subsystem(name, voting, channels)
        {
            Place = PlaceOf(node),
            Tags = node["channels"] is null ? [] : AllTags(node.ItemsOf("tags")),
            CommonCause = BetaReader.Read(node, voting, channels),
            Stagger = node["stagger"]?.AsFlag() ?? false,
            Ptif = node["ptif"]?.AsFraction() ?? default,
            ComparisonEfficiency = node["comparison_efficiency"]?.AsFraction() ?? Subsystem.UsualComparisonEfficiency,
        };
    }

    private static Voting ReadVoting(Node node)
    {
        var voting = node["voting"]?.As(Voting.Parse) ?? Voting.Single;
        var listed = node["channels"]?.Items.Count;
        if (Math.Max(voting.Channels, listed ?? 0) is var count and > FunctionLimits.MostChannels)
        {
            var at = node["voting"] ?? node;
            throw new LimitException(
                at.Place,
                $"{at.Path}: {Words.Count(count, "channel")} are over the limit of {FunctionLimits.MostChannels} in a "
                    + "vote"
            );
        }

        if (listed is { } given && given != voting.Channels)
        {
            (node["voting"] ?? node).Refuse(
                given == 0
                    ? "'channels' is empty; list a device for each channel"
                    : $"{Words.Count(given, "channel is", "channels are")} listed, but the voting is "
                        + $"{(node["voting"] is null ? "missing" : voting)}; write one such as 'voting: 1oo{given}', "
                        + "or change the list"
            );
        }

        return voting;
    }

    private List<Channel> ReadDiverse(Node listed, Scope scope)
    {
        foreach (var key in new[] { scope.Node["subsystems"], scope.Node["item"] }.OfType<Node>())
        {
            key.RefuseKey(
                $"{Words.Quote(key.Key)} cannot stand beside 'channels'; put it in the channel that it is about"
            );
        }

        var channels = listed
            .Items.Select((node, k) => ReadChannel(node["name"]?.Text ?? $"{k + 1}", new Scope(node, scope)))
            .OfType<Channel>()
            .ToList();
        if (channels.CountBy(channel => channel.Name).FirstOrDefault(same => same.Value > 1) is { Key: { } twice })
        {
            listed.Refuse(
                $"two channels are named {Words.Quote(twice)}; rename one, and if they are one physical thing give "
                    + "both the same 'item'"
            );
        }

        return channels;
    }

    private Channel? ReadChannel(string name, Scope scope)
    {
        var node = scope.Node;
        if (Array.Exists(VoteKeys, key => node[key] is not null) || node["voting"]?.As(Voting.Parse).Channels > 1)
        {
            return ReadVote(name, scope);
        }

        if (node.Entries.FirstOrDefault(entry => BesideVoting.Contains(entry.Key)) is { } stray)
        {
            stray.RefuseKey(
                $"{Words.Quote(stray.Key)} is about a vote, and this is one channel; put it beside the voting"
            );
        }

        return ReadItem(scope) is { } item ? item with { Name = name, Tags = AllTags(node.ItemsOf("tags")) } : null;
    }

    private List<Channel> ReadIdentical(int count, Scope scope)
    {
        var (node, before) = (scope.Node, items);
        Channel? one = node["subsystems"] is null ? ReadItem(scope) : ReadChain(scope);
        Count((items - before) * (count - 1), node);
        var tags = node.ItemsOf("tags");
        if (count > 1 && tags.Count > 0 && tags.Count != count)
        {
            node.Get("tags")
                .Refuse(
                    $"there are {count} channels but {Words.Count(tags.Count, "entry", "entries")}; give one for each "
                        + "channel, in order"
                );
            return [];
        }

        // A whole vote that is shared has one shared item in each channel.
        return one is null
            ? []
            :
            [
                .. Enumerable
                    .Range(0, count)
                    .Select(k =>
                        (
                            count > 1 && one is Item { SharedAs: { } name } item
                                ? item with
                                {
                                    SharedAs = $"{name}/{k + 1}",
                                }
                                : one
                        ) with
                        {
                            Name = $"{k + 1}",
                            Tags = AllTags(count == 1 ? tags : tags.Skip(k).Take(1)),
                        }
                    ),
            ];
    }

    private Subsystem ReadChain(Scope scope)
    {
        scope.Node["item"]?.RefuseKey("'item' cannot stand beside 'subsystems'; put it in the link that is shared");
        var links = ReadSeries(scope);
        return new Subsystem("", new Voting(links.Count, links.Count), links)
        {
            IsSeries = true,
            Place = PlaceOf(scope.Node),
        };
    }

    private Item? ReadItem(Scope scope)
    {
        Count(1, scope.Node);
        if (ReadDevice(scope) is not { } device)
        {
            return null;
        }

        if (scope["mttr"] is null)
        {
            notes.Assume($"Where no mttr is stated, a repair takes {Item.UsualMttr}. A longer one gives a higher PFD.");
        }

        var mttr = scope["mttr"]?.AsDuration() ?? Item.UsualMttr;
        return new Item("", device)
        {
            Place = PlaceOf(scope.Node),
            SharedAs = scope.Node["item"]?.Text,
            Tests = TestPlanReader.Read(scope["tests"], device.Device),
            Mttr = mttr,
            Mrt = scope["mrt"]?.AsDuration() ?? mttr,
            MissionTime = scope.MissionTimes.MinBy(time => time?.Hours),
            Psi = scope["psi"]?.AsFraction() ?? default,
            OnDetectedFailure = scope["on_detected_failure"]?.AsChoice<OnDetectedFailure>() ?? default,
            TestsRevealWearOut = scope["tests_reveal_wear_out"]?.AsFlag() ?? false,
        };
    }

    private AppliedDevice? ReadDevice(Scope scope)
    {
        if ((scope.Node.Kind == NodeKind.Text ? scope.Node : scope["device"]) is not { } named)
        {
            scope.Node.Refuse("nothing says what is in it; give it 'device', 'channels' or 'subsystems'");
            return null;
        }

        if (devices.Find(named) is not { } device)
        {
            return null;
        }

        var (trip, detects) = (
            scope["trip"]?.AsChoice<Direction>(),
            scope["solver_detects"]?.AsChoice<SolverDetection>()
        );
        var key = (device.Name, trip ?? device.Trip, detects ?? device.SolverDetects);
        var use = applied.TryGetValue(key, out var known)
            ? known
            : applied[key] = AppliedDevice.Of(device, trip, detects);
        if (use is null)
        {
            named.Refuse(
                $"{device.Name} can fail high or low, and only the trip direction makes that safe or dangerous; write "
                    + "'trip: "
                    + "high' or 'trip: low' here or on the device"
            );
        }
        else if (known is null)
        {
            DeviceAssessment.NoteSolverDetection(use.Device, notes);
        }

        return use;
    }

    private void Count(int more, Node node)
    {
        if ((items += more) > FunctionLimits.MostItems)
        {
            throw new LimitException(
                PlaceOf(node),
                $"{node.Path}: the function is over the limit of {Words.Count(FunctionLimits.MostItems, "device")}"
            );
        }
    }

    private static Place PlaceOf(Node node) => node.Key.Length > 0 ? node.KeyPlace : node.Place;

    private static IReadOnlyList<string> AllTags(IEnumerable<Node> entries) =>
        [.. entries.SelectMany(entry => entry.AsTexts())];

    // A node with those that hold it, up to the function. A key that it lacks is taken from the nearest that has it.
    private sealed record Scope(Node Node, Scope? Outer)
    {
        // The function's own mission time stays with the function.
        public IEnumerable<Duration?> MissionTimes =>
            Outer is null ? [] : Outer.MissionTimes.Append(Node["mission_time"]?.AsDuration());

        public Node? this[string key] => Node[key] ?? Outer?[key];
    }
}
