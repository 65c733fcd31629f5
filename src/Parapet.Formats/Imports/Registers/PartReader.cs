using System.Text.RegularExpressions;
using Parapet.Core.Findings;
using Parapet.Core.Sil;
using Parapet.Formats.Lists;
using Parapet.Formats.Tables;

namespace Parapet.Formats.Imports.Registers;

/// <summary>Reads the subsystems in a row of a register.</summary>
internal sealed partial class PartReader(ListSource source, KnownDevices devices)
{
    private static readonly WordMeaning[] Roles =
    [
        new(RegisterColumns.Sensor, "sensors s initiator input transmitter switch sensorik capteur"),
        new(RegisterColumns.Logic, "logicsolver ls l plc solver logik steuerung automate"),
        new(
            RegisterColumns.FinalElement,
            "finalelements fe f fce output valve solenoid actuator aktor aktorik actionneur"
        ),
    ];

    /// <param name="row">The row.</param>
    /// <param name="head">The function's first row, whose figures hold for all of its subsystems.</param>
    /// <param name="function">The function's name.</param>
    public IEnumerable<RegisterPart> Read(SheetRow row, SheetRow head, string function)
    {
        foreach (var group in RegisterColumns.Groups)
        {
            var tagCell = source[row, group.Prefix + "tags"];
            var modelCell = source[row, group.Prefix + "model"];

            // Cells that are merged down the function's rows give their subsystem once.
            bool IsOwn(SheetCell cell) => !cell.IsEmpty() && !(cell.Value.IsSpanned && row != head);
            if (IsOwn(tagCell) || (tagCell.IsEmpty() && IsOwn(modelCell)))
            {
                yield return Read(group, row, head, function);
            }
            else if (tagCell.IsUnknown() || modelCell.IsUnknown())
            {
                var cell = tagCell.IsUnknown() ? tagCell : modelCell;
                var message =
                    $"Cell {cell.Address} says {Words.Quote(cell.Text)}, so that subsystem is left out, which is "
                    + "optimistic.";
                source.Notes.Warn(ListWarning.UnknownValue, function, message, cell.Place);
            }
        }
    }

    private static string? RoleOfTag(string tag) =>
        TagText.Letters(tag) switch
        {
            "SIS" or "PLC" or "LS" or "ESD" or "SSPS" => RegisterColumns.Logic,
            [_, .., 'V' or 'Y'] => RegisterColumns.FinalElement,
            ['A' or 'F' or 'L' or 'P' or 'T', _, ..] => RegisterColumns.Sensor,
            _ => null,
        };

    private static Voting ParseVoting(string text, SheetCell cell)
    {
        try
        {
            // "2 of 3", "2v3" and "2003", with zeros for the letters.
            return Voting.Parse(OtherVoting().Replace(text, "$1oo$2"));
        }
        catch (FormatException error)
        {
            throw cell.Refusal(error.Message);
        }
    }

    private RegisterPart Read(ColumnGroup group, SheetRow row, SheetRow head, string function)
    {
        var prefix = group.Prefix;
        var tagCell = source[row, prefix + "tags"];
        var tags = tagCell.IsEmpty() ? [] : TagText.Expand(tagCell.Text);
        var part = new RegisterPart(group.Role ?? RoleOf(row, tags), row, prefix)
        {
            Group = source.Text(row, "group"),
            Voting = ReadVoting(row, group, tagCell),
            Beta = Figure(source.Figures.Fraction, row, head, prefix, "beta"),
            ResponseTime = prefix.Length > 0 ? source.Figures.Duration(row, prefix + "response_time") : null,
        };
        var isFinal = part.Role == RegisterColumns.FinalElement;
        var item = new RegisterItem(null, [])
        {
            TestInterval = Figure(source.Figures.Duration, row, head, prefix, "test_interval"),
            TestCoverage = Figure(source.Figures.Fraction, row, head, prefix, "test_coverage", isCredit: true),
            PartialStrokeInterval = isFinal
                ? Figure(source.Figures.Duration, row, head, prefix, "partial_stroke_interval", isCredit: true)
                : null,
            PartialStrokeCoverage = Figure(
                source.Figures.Fraction,
                row,
                head,
                prefix,
                "partial_stroke_coverage",
                isCredit: true
            ),
            Mttr = Figure(source.Figures.Duration, row, head, prefix, "mttr"),
        };
        var channels = Channels(tags, part, tagCell, function);
        var modelCell = source[row, prefix + "model"];
        for (var k = 0; k < channels.Count; k++)
        {
            var models = ModelsOf(modelCell, k, channels.Count);
            part.Channels.Add(Items(item, models, channels[k]));
        }

        return part;
    }

    private string? RoleOf(SheetRow row, List<string> tags)
    {
        // The role may be written once, above the rows of its tags.
        var cell = source[row, "role"];
        return cell.IsEmpty()
            ? tags.Select(RoleOfTag).FirstOrDefault()
            : cell.Meaning(Roles, "role", ", or leave the column out with --column role=");
    }

    // A subsystem's own column comes first, then its row's, then the function's. One row's coverage is not another's.
    private static string? Figure(
        Func<SheetRow, string, string?> read,
        SheetRow row,
        SheetRow head,
        string prefix,
        string key,
        bool isCredit = false
    )
    {
        var mayInherit = prefix.Length > 0 || !isCredit;
        return read(row, prefix + key) ?? read(row, key) ?? (mayInherit ? read(head, key) : null);
    }

    private Voting? ReadVoting(SheetRow row, ColumnGroup group, SheetCell tagCell)
    {
        var cell = source[row, group.Prefix + "voting"];
        if (!cell.IsEmpty())
        {
            return ParseVoting(cell.Text, cell);
        }

        return VotingInText().Match(tagCell.Text) is { Success: true } noted ? ParseVoting(noted.Value, tagCell) : null;
    }

    // The tags of each channel. Tags with other letters, such as a valve's and its solenoid's, share a channel.
    private List<List<string>> Channels(List<string> tags, RegisterPart part, SheetCell cell, string function)
    {
        var kinds = tags.GroupBy(TagText.Letters).Select(kind => kind.ToList()).ToList();
        var wanted = part.Voting?.Channels ?? 1;
        if (wanted > FunctionRegister.MostChannels)
        {
            throw source[part.Row, part.Prefix + "voting"]
                .Refusal($"a vote may have {FunctionRegister.MostChannels} channels; correct it");
        }

        if (tags.Count == 0)
        {
            return [.. Enumerable.Range(0, wanted).Select(_ => new List<string>())];
        }

        var inStep = kinds.TrueForAll(kind =>
            kind.Count == kinds[0].Count && kind.Select(TagText.Number).SequenceEqual(kinds[0].Select(TagText.Number))
        );
        List<List<string>> channels =
            inStep && (wanted == 1 || tags.Count != wanted)
                ? [.. Enumerable.Range(0, kinds[0].Count).Select(k => kinds.ConvertAll(kind => kind[k]))]
                : [.. tags.Select(tag => new List<string> { tag })];

        // One logic solver may vote within itself, and a row for each tag gives one channel at a time.
        if (channels.Count == 1 && part.Role == RegisterColumns.Logic && wanted > 1 && part.Prefix.Length > 0)
        {
            return [.. Enumerable.Range(1, wanted).Select(k => new List<string> { $"{tags[0]}/{k}" })];
        }

        if (channels.Count == wanted || (part.Prefix.Length == 0 && channels.Count < wanted))
        {
            return channels;
        }

        if (wanted > 1)
        {
            throw cell.Refusal(
                $"{Words.Quote(cell.Text)} gives {Words.Count(channels.Count, "channel")}, but the voting is "
                    + $"{part.Voting}; correct one of them"
            );
        }

        part.Voting = new Voting(channels.Count, channels.Count);
        source.Notes.Warn(
            ListWarning.AssumedValue,
            function,
            $"No voting fits {Words.List(tags)}, so all of them must work ({part.Voting}). That is cautious if one is "
                + "enough.",
            cell.Place
        );
        return channels;
    }

    // "A + B" are in series in each channel. "A, B" are too, unless there is one for each channel.
    private List<string> ModelsOf(SheetCell cell, int channel, int channels)
    {
        if (cell.IsEmpty() || cell.Name() is not { } whole)
        {
            return [];
        }

        if (devices.Find(whole) is not null)
        {
            return [whole];
        }

        var listed = ModelList().Split(cell.Text).Select(HeaderText.Tidy).Where(name => name.Length > 0).ToList();
        if (listed.Count == channels && channels > 1)
        {
            source.Notes.Assume(
                $"The models {Words.Quote(whole)} are one to a channel. If each channel has them all, join them with +."
            );
            listed = [listed[channel]];
        }

        return
        [
            .. listed.SelectMany(name =>
                name.Split('+', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            ),
        ];
    }

    private List<RegisterItem> Items(RegisterItem item, List<string> models, List<string> tags)
    {
        if (models.Count > 0)
        {
            return [.. models.Select((model, i) => item with { Model = model, Tags = i == 0 ? tags : [] })];
        }

        return
            tags.ConvertAll(tag => item with { Model = devices.ModelOf(tag.Split('/')[0]), Tags = [tag] })
                is { Count: > 0 } items
            ? items
            : [item];
    }

    [GeneratedRegex(@"[,;\n]| / ")]
    private static partial Regex ModelList();

    [GeneratedRegex("^([1-9]) ?(?:of|v|von|sur|de|00|-oo-) ?([1-9])$", RegexOptions.IgnoreCase)]
    private static partial Regex OtherVoting();

    [GeneratedRegex("[0-9]+oo[0-9]+D?", RegexOptions.IgnoreCase)]
    private static partial Regex VotingInText();
}
