using Parapet.Core.Findings;
using Parapet.Formats.Lists;
using Parapet.Formats.Tables;

namespace Parapet.Formats.Imports.Scenarios;

/// <summary>A column that names a layer, a safeguard or a condition, with the columns that say more about it.</summary>
/// <param name="Key">layer, safeguard, sif, modifier or enabling.</param>
/// <param name="Heading">The column. Its cells may hold a name, a figure or both.</param>
internal sealed record CreditColumn(string Key, Heading Heading)
{
    /// <summary>By their keys, such as layer_pfd.</summary>
    public Dictionary<string, Heading> Attributes { get; } = [];

    public bool IsCondition => Key is "modifier" or "enabling";
}

/// <summary>
/// Settles which PFD, type and tags belong to which layer, by the numbers in their names or else by their order.
/// </summary>
internal static class CreditColumns
{
    private static readonly string[] Hosts = ["layer", "safeguard", "sif", "modifier", "enabling"];
    private static readonly string[] Attributes =
    [
        "layer_pfd",
        "layer_rrf",
        "layer_credits",
        "layer_type",
        "layer_tags",
        "layer_counts",
        "probability",
    ];

    public static List<CreditColumn> Of(ListSource source)
    {
        var table = source.Table;
        ReassignByContent(source);
        var hosts = Hosts
            .SelectMany(key => table.All(key).Select(heading => new CreditColumn(key, heading)))
            .OrderBy(host => host.Heading.Column)
            .ToList();
        foreach (var key in Attributes)
        {
            foreach (var heading in table.All(key).ToList())
            {
                if (HostOf(heading, key, hosts, table) is { } host)
                {
                    host.Attributes[key] = heading;
                }
                else
                {
                    StandAlone(heading, key, hosts, table);
                }
            }
        }

        if (table.HeadingOf("sif_pfd") is { } claimed)
        {
            hosts.Find(host => host.Key == "sif")?.Attributes["layer_pfd"] = claimed;
            if (!table.Has("sif"))
            {
                hosts.Add(new CreditColumn("sif", claimed));
            }
        }

        return [.. hosts.OrderBy(host => host.Heading.Column)];
    }

    // "IPL?" holds yes and no. A plain "RRF" is a layer's if it stands right beside one, and else the sheet's result.
    private static void ReassignByContent(ListSource source)
    {
        var table = source.Table;
        foreach (var heading in table.All("layer").Where(heading => !table.IsChosen(heading)).ToList())
        {
            var cells = source
                .Rows.Select(row => row[heading.Column])
                .Where(cell => !cell.IsEmpty() && !cell.Value.IsSpanned)
                .ToList();
            if (cells.Count > 0 && cells.TrueForAll(cell => cell.Flag() is not null) && table.Has("safeguard"))
            {
                table.Reassign(heading, "layer_counts");
            }
        }

        var plain = table.Header.Headings.Where(heading => heading.Key == "rrf" && !table.IsChosen(heading));
        foreach (
            var heading in plain
                .Where(heading =>
                    !table.Has("layer_pfd") && table.All("layer").Any(layer => layer.Column == heading.Column - 1)
                )
                .ToList()
        )
        {
            var layer = heading.Column - 1;
            if (
                source.Rows.Any(row =>
                    row[layer].Text.Any(char.IsLetter) && source.Figures.TrySplit(row[layer]) is null
                )
            )
            {
                table.Reassign(heading, "layer_rrf");
            }
        }
    }

    private static string NumberIn(Heading heading) =>
        string.Concat((heading.GroupKey + heading.Key).Where(char.IsAsciiDigit));

    private static CreditColumn? HostOf(Heading heading, string key, List<CreditColumn> hosts, NamedTable table)
    {
        var fitting = hosts.FindAll(host => host.IsCondition == (key == "probability"));
        var number = NumberIn(heading);
        var host = fitting.Find(each =>
            number.Length > 0 && NumberIn(each.Heading) == number && !each.Attributes.ContainsKey(key)
        );
        if (host is not null)
        {
            return host;
        }

        // Otherwise it belongs to the column on its left, if only other attributes or unread columns stand between.
        host = hosts.FindLast(each => each.Heading.Column < heading.Column);
        if (host is null || !fitting.Contains(host) || host.Attributes.ContainsKey(key))
        {
            return null;
        }

        var between = table.Header.Headings.Where(other =>
            other.Column > host.Heading.Column && other.Column < heading.Column
        );
        var isBeside = between.All(other => table.KeyOf(other) is not { } read || Attributes.Contains(read));
        var ownType = ScenarioWords.LayerType(heading.Name);
        return isBeside && (ownType is null || ownType == ScenarioWords.LayerType(host.Heading.FullName)) ? host : null;
    }

    // "BPCS PFD" or "IPL 2 PFD" is a layer by itself. A bare "PFD" could be a layer's or the one that is required.
    private static void StandAlone(Heading heading, string key, List<CreditColumn> hosts, NamedTable table)
    {
        var isBare = heading.GroupKey + heading.Key is "pfd" or "pfdavg";
        if (key == "layer_pfd" && isBare && !table.IsChosen(heading))
        {
            var name = table.NameToChoose(heading);
            throw heading.Cell.Refusal(
                $"{Words.Quote(heading.Name)} could be the PFD of a layer or the one that is required; choose with "
                    + $"--column \"layer={name}\" or \"sheet_pfd={name}\""
            );
        }

        if (key is "layer_pfd" or "layer_rrf" or "layer_credits")
        {
            hosts.Add(new CreditColumn("layer", heading) { Attributes = { [key] = heading } });
            hosts.Sort((left, right) => left.Heading.Column.CompareTo(right.Heading.Column));
        }
        else if (
            key == "probability"
            && (heading.GroupKey + heading.Key).StartsWith("enabling", StringComparison.Ordinal)
        )
        {
            table.Reassign(heading, "enabling");
            hosts.Add(new CreditColumn("enabling", heading));
        }
        else if (
            key == "layer_tags"
            && !table.Has("cause_tags")
            && table.HeadingOf("cause")?.Column == heading.Column - 1
        )
        {
            table.Reassign(heading, "cause_tags");
        }
        else
        {
            table.Release(heading);
        }
    }
}
