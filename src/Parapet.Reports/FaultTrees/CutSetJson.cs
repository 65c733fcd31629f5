using System.Buffers.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Parapet.Core.FaultTrees.Analysis;

namespace Parapet.Reports.FaultTrees;

/// <summary>Writes cut sets one to a line, from names that are encoded once, in blocks that are flushed as they fill.</summary>
internal sealed class CutSetJson
{
    private const int BlockSize = 1 << 16;
    private const int RoomForPunctuation = 128;
    private const int RememberedNumbers = 256;

    private readonly Utf8JsonWriter json;
    private readonly byte[][] names;
    private readonly byte[] block;
    private readonly bool hasProbabilities;

    // Formatting a double costs more than the rest of a line, and symmetric trees repeat a few values.
    private readonly double[] numbers = new double[RememberedNumbers];
    private readonly byte[]?[] digits = new byte[RememberedNumbers][];
    private int length;

    private CutSetJson(Utf8JsonWriter json, TreeResult result)
    {
        (this.json, hasProbabilities) = (json, result.Events is not null);
        names = [.. result.Tree.Events.Select(each => (byte[])[(byte)'"', .. Encode(each.Name), .. "\","u8])];
        block = new byte[BlockSize + RoomForPunctuation + names.Sum(name => name.Length)];
    }

    public static void Write(Utf8JsonWriter json, TreeResult result, CutSetResult cutSets)
    {
        var lines = new CutSetJson(json, result);
        json.WriteStartArray("cut_sets");
        foreach (var cutSet in cutSets.Listed)
        {
            lines.Add(cutSet.Events, cutSet.Probability);
        }

        for (var sets = cutSets.IsStreamed ? cutSets.Enumerate() : null; sets is not null && sets.MoveNext();)
        {
            lines.Add(sets.Events, sets.Probability);
        }

        lines.Flush();
        json.WriteEndArray();
    }

    private static ReadOnlySpan<byte> Encode(string name) =>
        JsonEncodedText.Encode(name, JavaScriptEncoder.UnsafeRelaxedJsonEscaping).EncodedUtf8Bytes;

    private void Add(ReadOnlySpan<int> events, double probability)
    {
        Append("\n        {\"events\":["u8);
        foreach (var index in events)
        {
            Append(names[index]);
        }

        length -= events.IsEmpty ? 0 : 1;
        Append("],\"probability\":"u8);
        Append(hasProbabilities ? Digits(probability) : "null"u8);
        Append("},"u8);
        if (length >= BlockSize)
        {
            Flush();
        }
    }

    private byte[] Digits(double number)
    {
        var slot = (int)((BitConverter.DoubleToUInt64Bits(number) * 0x9E3779B97F4A7C15) >> 32) & (RememberedNumbers - 1);
        if (digits[slot] is { } known && numbers[slot] == number)
        {
            return known;
        }

        Utf8Formatter.TryFormat(number, block.AsSpan(length), out var written);
        numbers[slot] = number;
        return digits[slot] = block[length..(length + written)];
    }

    private void Append(ReadOnlySpan<byte> text)
    {
        text.CopyTo(block.AsSpan(length));
        length += text.Length;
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
