using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace Parapet.Desk.Storage;

/// <summary>SHA-256 over a list of fields.</summary>
internal static class Digest
{
    /// <summary>
    /// Each field is hashed as its length in UTF-8 bytes, a colon and those bytes, so no two lists run together.
    /// </summary>
    public static string Of(params ReadOnlySpan<object?> fields)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var field in fields)
        {
            var value = field is DateTimeOffset time ? time.ToUnixTimeSeconds() : field;
            var bytes =
                value as byte[] ?? Encoding.UTF8.GetBytes(Convert.ToString(value, CultureInfo.InvariantCulture) ?? "");
            hash.AppendData(Encoding.ASCII.GetBytes(FormattableString.Invariant($"{bytes.Length}:")));
            hash.AppendData(bytes);
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }
}
