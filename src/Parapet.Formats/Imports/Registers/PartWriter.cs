using Parapet.Core.Findings;
using Parapet.Formats.Drafts;
using Parapet.Formats.Lists;
using Parapet.Formats.Tables;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Imports.Registers;

/// <summary>Writes the subsystems of one function as a study has them.</summary>
internal sealed class PartWriter(KnownDevices devices, string function, Notes notes)
{
    public DraftKeys Write(RegisterPart part)
    {
        var count = part.Channels.Count;
        var voting = part.Voting?.ToString() ?? "1oo1";
        var keys = new DraftKeys()
            .Yaml("role", part.Role)
            .Yaml("voting", voting)
            .Yaml("beta", count > 1 ? part.Beta : null);
        var first = part.Channels[0];
        var areAlike = part.Channels.TrueForAll(channel =>
            channel.Count == first.Count && channel.Zip(first).All(pair => pair.First.IsLike(pair.Second))
        );
        if (areAlike)
        {
            keys.Yaml("tags", TagsOf(part));
            AddChannel(keys, first, part.Row);
        }
        else
        {
            var channels = part.Channels.Select(
                (channel, k) => AddChannel(new DraftKeys().List("tags", [.. part.TagsOf(k)]), channel, part.Row)
            );
            keys.Items("channels", [.. channels]);
        }

        return keys.Yaml("response_time", part.ResponseTime);
    }

    // One entry for each channel, which is a list where a channel has several tags.
    private static string? TagsOf(RegisterPart part)
    {
        var entries = new List<string>();
        for (var k = 0; k < part.Channels.Count; k++)
        {
            List<string> tags = [.. part.TagsOf(k)];
            if (tags.Count == 0)
            {
                return null;
            }

            if (part.Channels.Count == 1)
            {
                return YamlText.List(tags);
            }

            entries.Add(tags.Count == 1 ? YamlText.Scalar(tags[0]) : YamlText.List(tags));
        }

        return $"[{string.Join(", ", entries)}]";
    }

    private static bool IsPartial(Node test) => test.Key.Contains("partial", StringComparison.OrdinalIgnoreCase);

    private DraftKeys AddChannel(DraftKeys keys, List<RegisterItem> items, SheetRow row)
    {
        if (items is [var only])
        {
            return AddItem(keys, only, row, isLink: false);
        }

        var links = new DraftKeys();
        foreach (var item in items)
        {
            var name = item.Model is null ? "unknown" : devices.Find(item.Model)?.Key ?? item.Model;
            links.Entry(links.FreeName(name), AddItem(new DraftKeys(), item, row, isLink: true));
        }

        return keys.Map("subsystems", links);
    }

    private DraftKeys AddItem(DraftKeys keys, RegisterItem item, SheetRow row, bool isLink)
    {
        var device = item.Model is null ? null : devices.Find(item.Model);
        var tests = new List<DraftKeys>();
        if (item.TestInterval is not null)
        {
            tests.Add(ProofTest(item, device, row).Yaml("every", item.TestInterval));
        }
        else
        {
            Warn($"{Named(item)} has no test interval, so its hidden failures stay until it is renewed.", row);
        }

        if (item.PartialStrokeInterval is not null && PartialStroke(item, device, row, isLink) is { } stroke)
        {
            tests.Add(stroke.Yaml("every", item.PartialStrokeInterval));
        }

        return keys.Text("device", device?.Key ?? item.Model).Yaml("mttr", item.Mttr).Items("tests", tests);
    }

    private static string Named(RegisterItem item) => item.Model ?? Words.List(item.Tags);

    private DraftKeys ProofTest(RegisterItem item, Node? device, SheetRow row)
    {
        if (item.TestCoverage is not null)
        {
            return new DraftKeys().Text("name", CertificateList.ProofTest).Yaml("coverage", item.TestCoverage);
        }

        // A device that is not there yet, or whose tests stand in a worksheet or in its parts, is asked for by name.
        var full = device?.EntriesOf("tests").Where(test => !IsPartial(test)).ToList() ?? [];
        var isDescribed = device is not null && (device["worksheet"] ?? device["parts"]) is null;
        if (full.Count > 0 || !isDescribed)
        {
            return new DraftKeys().Text("test", full.Count == 1 ? full[0].Key : CertificateList.ProofTest);
        }

        if (device?["pfd"] is null)
        {
            Warn(
                $"Nothing gives the proof test coverage of {Named(item)}, so it is 100%. That is optimistic: give its "
                    + "PTC.",
                row
            );
        }

        return new DraftKeys().Text("name", CertificateList.ProofTest).Yaml("coverage", "100%");
    }

    private DraftKeys? PartialStroke(RegisterItem item, Node? device, SheetRow row, bool isLink)
    {
        if (item.PartialStrokeCoverage is not null)
        {
            return new DraftKeys()
                .Text("name", CertificateList.PartialStroke)
                .Yaml("coverage", item.PartialStrokeCoverage);
        }

        var own = device?.EntriesOf("tests").FirstOrDefault(IsPartial);
        if (own is not null || (device is null && !isLink))
        {
            return new DraftKeys().Text("test", own?.Key ?? CertificateList.PartialStroke);
        }

        Warn($"Nothing gives the partial stroke's coverage of {Named(item)}, so it earns no credit there.", row);
        return null;
    }

    private void Warn(string message, SheetRow row) =>
        notes.Warn(ListWarning.AssumedValue, function, message, row.Place);
}
