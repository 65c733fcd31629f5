namespace Parapet.Core.Execution;

/// <summary>
/// Marks a field of a model that follows wholly from its other fields, such as an index or a lazy value.
/// <see cref="Fingerprint"/> leaves it out.
/// </summary>
[AttributeUsage(AttributeTargets.Field)]
internal sealed class DerivedAttribute : Attribute;
