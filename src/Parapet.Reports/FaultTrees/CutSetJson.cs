using System.Buffers.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Parapet.Core.FaultTrees.Results;

namespace Parapet.Reports.FaultTrees;

/// <summary>
/// Writes cut sets one to a line, in blocks that are flushed as they fill. A streamed set starts with most events of
/// the one before, so the line is kept and only its end is written anew.
/// </summary>
internal sealed class CutSetJson
{
    private const int BlockSize = 1 << 16;
    private const int RoomForEnding = 64;
    private const int RememberedEndings = 1024;

    private readonly Utf8JsonWriter json;
    private readonly bool hasProbabilities;

    // Each name is encoded once, with its quotes and a comma.
    private readonly byte[][] names;
    private readonly byte[] line;

    // Where each event of the line starts, and the next would.
    private readonly int[] starts;

    // Formatting a double costs more than the rest of a line, and symmetric trees repeat a few values.
    private readonly double[] probabilities = new double[RememberedEndings];
    private readonly byte[]?[] endings = new byte[RememberedEndings][];
    private byte[] block;
    private string? label;
    private byte[] labelText = [];
    private int length;

    private CutSetJson(Utf8JsonWriter json, ProbabilityResult result, int[]? events)
    {
        this.json = json;
        hasProbabilities = result.Events is not null;
        names = new byte[events?.Length ?? result.BasicEvents.Count][];
        var opening = "\n        {\"events\":["u8;
        var longestLine = opening.Length;
        for (var index = 0; index < names.Length; index++)
        {
            names[index] = [(byte)'"', .. Encode(result.BasicEvents[events?[index] ?? index].Name), .. "\","u8];
            longestLine += names[index].Length;
        }

        line = new byte[longestLine];
        starts = new int[names.Length + 1];
        block = new byte[BlockSize + line.Length + RoomForEnding];
        opening.CopyTo(line);
        starts[0] = opening.Length;
    }

    public static void Write(
        Utf8JsonWriter json,
        ProbabilityResult result,
        CutSetResult cutSets,
        CancellationToken cancellation
    )
    {
        json.WriteStartArray("cut_sets");
        if (cutSets.Stream is null)
        {
            var lines = new CutSetJson(json, result, events: null);
            foreach (var cutSet in cutSets.Listed)
            {
                lines.SetCase(cutSet.Case);
                lines.Add(cutSet.Events, unchanged: 0, cutSet.Probability);
            }

            lines.Flush();
        }

        foreach (var part in cutSets.Stream ?? [])
        {
            var lines = new CutSetJson(json, result, part.Events);
            lines.SetCase(part.Case);
            for (var sets = part.Open(cancellation); sets.MoveNext();)
            {
                lines.Add(sets.Events, sets.Unchanged, part.Factor * sets.Probability);
            }

            lines.Flush();
        }

        json.WriteEndArray();
    }

    private static ReadOnlySpan<byte> Encode(string name) =>
        JsonEncodedText.Encode(name, JavaScriptEncoder.UnsafeRelaxedJsonEscaping).EncodedUtf8Bytes;

    private void SetCase(string? next)
    {
        if (next != label)
        {
            label = next;
            labelText = next is null ? [] : [.. ",\"case\":\""u8, .. Encode(next), (byte)'"'];
            Array.Clear(endings);
            Array.Resize(ref block, Math.Max(block.Length, BlockSize + line.Length + RoomForEnding + labelText.Length));
        }
    }

    private void Add(ReadOnlySpan<int> events, int unchanged, double probability)
    {
        for (var i = unchanged; i < events.Length; i++)
        {
            var name = names[events[i]];
            Buffer.BlockCopy(name, 0, line, starts[i], name.Length);
            starts[i + 1] = starts[i] + name.Length;
        }

        var ending = Ending(probability);
        Append(line, starts[events.Length] - (events.IsEmpty ? 0 : 1));
        Append(ending, ending.Length);
        if (length >= BlockSize)
        {
            Flush();
        }
    }

    private byte[] Ending(double probability)
    {
        var slot =
            (int)((BitConverter.DoubleToUInt64Bits(probability) * 0x9E3779B97F4A7C15) >> 40) & (RememberedEndings - 1);
        if (endings[slot] is { } known && probabilities[slot] == probability)
        {
            return known;
        }

        // The free end of the block is spare room.
        Utf8Formatter.TryFormat(probability, block.AsSpan(length), out var written);
        probabilities[slot] = probability;
        return endings[slot] = [
            .. "],\"probability\":"u8,
            .. hasProbabilities ? block.AsSpan(length, written) : "null"u8,
            .. labelText,
            .. "},"u8,
        ];
    }

    private void Append(byte[] text, int count)
    {
        Buffer.BlockCopy(text, 0, block, length, count);
        length += count;
    }

    // The writer takes a block for one value, and puts the comma between blocks itself.
    private void Flush()
    {
        if (length > 0)
        {
            json.WriteRawValue(block.AsSpan(0, length - 1), skipInputValidation: true);
            json.Flush();
            length = 0;
        }
    }
}
