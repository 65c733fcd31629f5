using System.Text.RegularExpressions;
using Parapet.Formats.Tables;

namespace Parapet.Formats.Devices.Worksheets;

/// <summary>
/// Tells a list of certificates from a worksheet with a rate for each category. Their columns of rates are alike, but
/// the rows of the one are separate devices, and those of the other add up to one.
/// </summary>
internal static partial class CertificateSigns
{
    public static bool AreIn(IEnumerable<string> headers)
    {
        var keys = headers.Select(name => Heading.Fold(HeaderText.WithoutNote(name))).ToList();
        var isOfParts = keys.Exists(OfParts().IsMatch);
        return !keys.Exists(OfModes().IsMatch)
            && (keys.Exists(OfCertificates().IsMatch) || (!isOfParts && keys.Exists(OfDevices().IsMatch)));
    }

    [GeneratedRegex("^(failuremodes?|faultmode|mode|ausfallart|fehlerart|modededefaillance)$")]
    private static partial Regex OfModes();

    [GeneratedRegex("^(qty|quantity|count|anzahl|designator|refdes|component|part|partname|bauteil|composant)$")]
    private static partial Regex OfParts();

    [GeneratedRegex("^((sil)?(certificate|cert|zertifikat|certificat|certificado).*|sc|systematic.*)$")]
    private static partial Regex OfCertificates();

    [GeneratedRegex(
        "^((device|instrument|product)?(model|modell|modele|modelo)(no|number|name)?|makeandmodel|(device"
            + "|product|instrument)(name)?|gerat)$"
    )]
    private static partial Regex OfDevices();
}
