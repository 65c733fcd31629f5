using System.Numerics;

namespace Parapet.Core.Plants.Synthesis;

/// <summary>A set of small whole numbers that grows as needed.</summary>
internal sealed class Bits
{
    private ulong[] words = [];

    public Bits Copy() => new() { words = [.. words] };

    public bool Has(int member) => member >> 6 < words.Length && (words[member >> 6] >> member & 1) != 0;

    public void Add(int member)
    {
        Reserve((member >> 6) + 1);
        words[member >> 6] |= 1UL << member;
    }

    /// <summary>Keeps only what the other has too, and tells whether anything went.</summary>
    public bool KeepShared(Bits other)
    {
        var went = 0UL;
        for (var i = 0; i < words.Length; i++)
        {
            var kept = i < other.words.Length ? words[i] & other.words[i] : 0;
            went |= words[i] ^ kept;
            words[i] = kept;
        }

        return went != 0;
    }

    public void AddAll(Bits other)
    {
        Reserve(other.words.Length);
        for (var i = 0; i < other.words.Length; i++)
        {
            words[i] |= other.words[i];
        }
    }

    public int CountShared(Bits other)
    {
        var count = 0;
        for (var i = Math.Min(words.Length, other.words.Length) - 1; i >= 0; i--)
        {
            count += BitOperations.PopCount(words[i] & other.words[i]);
        }

        return count;
    }

    public IEnumerable<int> Members() => Shared(this);

    /// <summary>The members of both sets, in rising order.</summary>
    public IEnumerable<int> Shared(Bits other)
    {
        for (var i = 0; i < Math.Min(words.Length, other.words.Length); i++)
        {
            for (var word = words[i] & other.words[i]; word != 0; word &= word - 1)
            {
                yield return (i << 6) + BitOperations.TrailingZeroCount(word);
            }
        }
    }

    private void Reserve(int length)
    {
        if (length > words.Length)
        {
            Array.Resize(ref words, length);
        }
    }
}
