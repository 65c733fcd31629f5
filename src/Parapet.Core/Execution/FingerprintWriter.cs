using System.Buffers;
using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using NodaTime;

namespace Parapet.Core.Execution;

/// <summary>Writes the content of a model as bytes, field by field, for its <see cref="Fingerprint"/>.</summary>
internal sealed class FingerprintWriter
{
    private static readonly Cache<Type, FieldInfo[]> FieldsByType = new();
    private static readonly Cache<Type, PropertyInfo[]> GroupKeysByType = new();

    // Many functions share one device, and many hazards one plant. Each such object is read once.
    private static readonly ConditionalWeakTable<object, StrongBox<Fingerprint>> Known = [];

    private readonly HashSet<object> beingWritten = new(ReferenceEqualityComparer.Instance);

    public Fingerprint Hash(object? value)
    {
        var bytes = new ArrayBufferWriter<byte>();
        Write(value, bytes);
        return Fingerprint.OfBytes(bytes.WrittenSpan);
    }

    private static void WriteRaw<T>(T value, ArrayBufferWriter<byte> bytes)
        where T : unmanaged => bytes.Write(MemoryMarshal.AsBytes(new ReadOnlySpan<T>(in value)));

    private static void WriteText(string text, ArrayBufferWriter<byte> bytes)
    {
        WriteRaw(text.Length, bytes);
        bytes.Write(MemoryMarshal.AsBytes(text.AsSpan()));
    }

    private static FieldInfo[] FindFields(Type type)
    {
        const BindingFlags own =
            BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;
        var fields = new List<FieldInfo>();
        for (var level = type; level is not null; level = level.BaseType)
        {
            fields.AddRange(level.GetFields(own).Where(field => !IsDerived(field)));
        }

        return [.. fields];
    }

    private static bool IsDerived(FieldInfo field) =>
        field.IsDefined(typeof(DerivedAttribute))
        || (field.FieldType.IsGenericType && field.FieldType.GetGenericTypeDefinition() == typeof(Cache<,>));

    // An array takes the namespace of its elements, but has no fields to read.
    private static bool IsOfThisLibrary(Type type) =>
        !type.IsArray && type.Namespace?.StartsWith("Parapet.", StringComparison.Ordinal) == true;

    private static PropertyInfo[] FindGroupKeys(Type type) =>
        [
            .. type.GetInterfaces()
                .Where(face => face.IsGenericType && face.GetGenericTypeDefinition() == typeof(IGrouping<,>))
                .SelectMany(face => face.GetProperties()),
        ];

    private void Write(object? value, ArrayBufferWriter<byte> bytes)
    {
        if (value is null)
        {
            WriteRaw<nint>(0, bytes);
            return;
        }

        var type = value.GetType();
        WriteRaw(type.TypeHandle.Value, bytes);
        switch (value)
        {
            case string text:
                WriteText(text, bytes);
                break;
            case double number:
                WriteRaw(number, bytes);
                break;
            case int number:
                WriteRaw(number, bytes);
                break;
            case IConvertible simple when type.IsPrimitive || type.IsEnum:
                WriteText(simple.ToString(System.Globalization.CultureInfo.InvariantCulture), bytes);
                break;
            case DateTimeZone zone:
                WriteText(zone.Id, bytes);
                break;
            case Delegate function:
                WriteRaw(function.Method.MethodHandle.Value, bytes);
                Write(function.Target, bytes);
                break;
            case IEnumerable items when !IsOfThisLibrary(type):
                WriteItems(items, bytes);
                break;
            case ValueType when !type.IsPrimitive:
                WriteFields(value, bytes);
                break;
            default:
                WriteRaw(OfObject(value), bytes);
                break;
        }
    }

    private void WriteItems(IEnumerable items, ArrayBufferWriter<byte> bytes)
    {
        foreach (var key in GroupKeysByType.GetOrAdd(items.GetType(), FindGroupKeys))
        {
            Write(key.GetValue(items), bytes);
        }

        if (items is Array { Rank: > 1 } table)
        {
            WriteItems(Enumerable.Range(0, table.Rank).Select(table.GetLength), bytes);
        }

        foreach (var item in items)
        {
            WriteRaw(true, bytes);
            Write(item, bytes);
        }

        WriteRaw(false, bytes);
    }

    private void WriteFields(object value, ArrayBufferWriter<byte> bytes)
    {
        foreach (var field in FieldsByType.GetOrAdd(value.GetType(), FindFields))
        {
            Write(field.GetValue(value), bytes);
        }
    }

    private Fingerprint OfObject(object value)
    {
        if (Known.TryGetValue(value, out var known))
        {
            return known.Value;
        }

        if (!IsOfThisLibrary(value.GetType()))
        {
            throw new NotSupportedException($"A model holds a {value.GetType()}; mark that field as [Derived].");
        }

        if (!beingWritten.Add(value))
        {
            throw new NotSupportedException($"A {value.GetType()} holds itself; mark the way back as [Derived].");
        }

        RuntimeHelpers.EnsureSufficientExecutionStack();
        var bytes = new ArrayBufferWriter<byte>();
        WriteFields(value, bytes);
        var fingerprint = Fingerprint.OfBytes(bytes.WrittenSpan);
        beingWritten.Remove(value);
        Known.TryAdd(value, new StrongBox<Fingerprint>(fingerprint));
        return fingerprint;
    }
}
