using System.Globalization;
using System.Text;

namespace Parapet.Reports.Documents;

/// <summary>Names the sections that one chapter links to in another.</summary>
internal static class Anchor
{
    /// <summary>The identifier for a device, function, hazard or permit. Different names never share one.</summary>
    public static string Of(string kind, string name)
    {
        var anchor = new StringBuilder(kind).Append('-');
        foreach (var letter in name)
        {
            if (char.IsAsciiLetterOrDigit(letter) || letter == '-')
            {
                anchor.Append(letter);
            }
            else
            {
                anchor.Append(CultureInfo.InvariantCulture, $"_{(int)letter:x}_");
            }
        }

        return anchor.ToString();
    }

    /// <summary>The name, linked to its section.</summary>
    public static Cell Link(string kind, string name) => new Cell(name).LinkedTo(Of(kind, name));
}
