using System.Buffers.Binary;
using System.Security.Cryptography;

namespace Parapet.Core.Execution;

/// <summary>
/// The SHA-256 hash of an immutable model's content. It is taken over every field, so a new field cannot be forgotten
/// and leave a stale result in a cache. It does not tell one shared object from two equal ones. It holds within one
/// process, and is never stored.
/// </summary>
internal readonly record struct Fingerprint(UInt128 High, UInt128 Low)
{
    /// <exception cref="NotSupportedException">The model holds itself, or something that is no data.</exception>
    public static Fingerprint Of(object? model) => new FingerprintWriter().Hash(model);

    public static Fingerprint OfBytes(ReadOnlySpan<byte> bytes)
    {
        Span<byte> hash = stackalloc byte[SHA256.HashSizeInBytes];
        SHA256.HashData(bytes, hash);
        return new Fingerprint(
            BinaryPrimitives.ReadUInt128LittleEndian(hash),
            BinaryPrimitives.ReadUInt128LittleEndian(hash[16..])
        );
    }
}
