using System.Globalization;

namespace Parapet.Reports.Documents;

/// <summary>Names the sections that one chapter links to in another.</summary>
internal static class Anchor
{
    /// <summary>The identifier for a device, function, hazard or permit. Different names never share one.</summary>
    public static string Of(string kind, string name) =>
        $"{kind}-"
        + string.Concat(
            name.Select(c =>
                char.IsAsciiLetterOrDigit(c) || c == '-'
                    ? c.ToString()
                    : $"_{((int)c).ToString("x", CultureInfo.InvariantCulture)}_"
            )
        );

    /// <summary>The name, linked to its section.</summary>
    public static Cell Link(string kind, string name) => new Cell(name).LinkedTo(Of(kind, name));
}
