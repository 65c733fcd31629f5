using System.Security.Cryptography;
using System.Text;

namespace Parapet.Core.Scenarios.Model;

/// <summary>
/// A short hash of some texts. Studies store it, so it must never change from one release to the next.
/// </summary>
internal static class ContentMark
{
    private const int Digits = 10;

    // It begins with a letter that is no digit of a number, so that a spreadsheet leaves it as text.
    public static string Of(IEnumerable<string> texts)
    {
        var hash = SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\u001f', texts)));
        return "m" + Convert.ToHexStringLower(hash)[..Digits];
    }
}
