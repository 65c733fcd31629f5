using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Network;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Plants;

/// <summary>
/// Reads what a review adds to a plant: the orders of chains, the protection trees and the failure data.
/// </summary>
internal static class ReviewReader
{
    private const int MostTogether = 4;

    public static IReadOnlyList<OrderRule> Rules(Node plant) =>
        [
            .. from entry in plant.EntriesOf("orders")
            let ordered = KeyOf(entry, EventName.ParseDeviation)
            where ordered is not null
            from rule in entry.Items
            select ReadRule(ordered, rule),
        ];

    public static IReadOnlyList<OrderProtection> Protections(Node plant) =>
        [
            .. from entry in plant.EntriesOf("protection")
            let ordered = KeyOf(entry, EventName.ParseDeviation)
            where ordered is not null
            from order in entry.Entries
            select new OrderProtection(ordered, KeyOf(order, ParseOrder), ReadProtection(order), order.KeyPlace),
        ];

    public static Dictionary<string, FailureData> Failures(Node plant)
    {
        var failures = new Dictionary<string, FailureData>();
        foreach (var entry in plant.EntriesOf("failures"))
        {
            var name = KeyOf(entry, EventName.Parse);
            if (name?.Order is not null)
            {
                entry.RefuseKey(
                    "data are for failures and for deviations from outside, which have no order; leave out the brackets"
                );
            }
            else if (name is not null && !failures.TryAdd(name.ToString(), ReadFailure(entry)))
            {
                entry.RefuseKey($"{name} has data already");
            }
        }

        return failures;
    }

    private static T? KeyOf<T>(Node entry, Func<string, T> parse)
    {
        try
        {
            return parse(entry.Key);
        }
        catch (FormatException error)
        {
            entry.RefuseKey(error.Message);
            return default;
        }
    }

    private static int ParseOrder(string text) =>
        NodeValues.ParseInteger(text) is >= 1 and <= OrderSet.MostOrders and var order
            ? order
            : throw new FormatException(
                $"{Words.Quote(text)} is not an order; write one from 1 to {OrderSet.MostOrders}"
            );

    private static OrderRule ReadRule(Deviation ordered, Node rule)
    {
        List<EventName> via =
        [
            .. rule.ItemsOf("via")
                .Concat(rule.ItemsOf("together"))
                .Select(name => EventName.Parse(name.Text))
                .Distinct(),
        ];
        var (causal, limiting, isInvalid) = (
            rule["causal"]?.AsInteger(),
            rule["limiting"]?.AsInteger(),
            rule["invalid"]?.AsFlag() == true
        );
        var objection = (rule["via"], rule["together"]) switch
        {
            (null, null) or (not null, not null) =>
                "a rule has either 'via' with one event, or 'together' with several",
            (null, _) when via.Count is < 2 or > MostTogether =>
                $"'together' takes from 2 to {MostTogether} different events",
            (null, _) when isInvalid => "a combination that does not matter needs no rule; leave it out",
            _ when isInvalid && (causal ?? limiting) is not null =>
                "an invalid chain has no orders; leave out 'causal' and 'limiting'",
            _ when causal > limiting =>
                "the causal order is above the limiting one, but working loops cannot make a deviation larger",
            _ => null,
        };
        if (objection is not null)
        {
            rule.Refuse(objection);
        }

        return new OrderRule(ordered, via, causal, limiting, isInvalid, rule["reason"]?.Text, rule.Place);
    }

    private static Protection ReadProtection(Node node)
    {
        if (node.Kind == NodeKind.Text)
        {
            return Protection.By(node.Text);
        }

        var members = (node["any"] ?? node["all"] ?? node["of"])?.Items.Select(ReadProtection).ToList() ?? [];
        var needed = node["at_least"]?.AsInteger() ?? (node["all"] is null ? 1 : members.Count);
        if (
            node.Entries.Select(entry => entry.Key).Order().ToList() is not (["any"] or ["all"] or ["at_least", "of"])
            || members.Count == 0
        )
        {
            node.Refuse("write a loop, {any: [...]}, {all: [...]} or {at_least: 2, of: [...]}");
        }
        else if (
            needed > members.Count
            || members.Select(member => member.Loop).OfType<string>().CountBy(tag => tag).Any(tag => tag.Value > 1)
        )
        {
            node.Refuse($"a group must list {Words.Count(needed, "member")} or more, each once");
        }

        return Protection.Of(needed, members);
    }

    private static FailureData ReadFailure(Node entry)
    {
        var keys = entry
            .Entries.Select(each => each.Key)
            .Where(key => key is not ("source" or "reaches" or "hole"))
            .Order(StringComparer.Ordinal)
            .ToList();
        if (
            keys
            is not (
                ["frequency"]
                or ["probability"]
                or ["rate"]
                or ["frequency", "probability"]
                or ["duration", "frequency"]
                or ["rate", "tested_every"]
            )
        )
        {
            entry.Refuse(
                "give a 'frequency', a 'probability' or both; a 'frequency' with a 'duration'; or a 'rate' with "
                    + "'tested_every'"
            );
        }

        if (entry["tested_every"] is { } interval && interval.AsDuration().Hours == 0)
        {
            interval.Refuse("the interval must be above zero");
        }

        // Present for d out of every 1/f + d hours.
        var frequency = (entry["frequency"] ?? entry["rate"])?.AsRate();
        var lasting = frequency?.PerHour * entry["duration"]?.AsDuration().Hours;
        return new FailureData(entry.KeyPlace)
        {
            Frequency = frequency,
            Probability = entry["probability"]?.AsFraction().Value ?? (lasting > 0 ? 1 / (1 + (1 / lasting)) : lasting),
            StatesBoth = entry["frequency"] is not null && entry["probability"] is not null,
            TestedEvery = entry["tested_every"]?.AsDuration(),
        };
    }
}
