using System.Xml.Linq;
using Parapet.Core.Plants.Model;
using Parapet.Reports.Drawing;

namespace Parapet.Reports.Flowsheets;

/// <summary>
/// The symbols of the items in a line, after ISO 10628-2. Each is drawn about the origin, with the flow to the right
/// and its actuator above. A valve that is normally closed is filled.
/// </summary>
internal static class ItemSymbols
{
    private const string Bowtie = "M-9 -6 v12 L9 -6 v12 z";

    public static string TagOf(LineItem item) => SheetLabel.Shown(item.Tag, SheetLabel.SmallText);

    public static double TagWidth(LineItem item) => Svg.TextWidth(TagOf(item), SheetLabel.SmallText);

    public static string? FailPositionOf(LineItem item) =>
        item.Fails switch
        {
            FailPosition.Open => "FO",
            FailPosition.Closed => "FC",
            FailPosition.InPlace => "FL",
            _ => null,
        };

    /// <summary>The symbol of the item's type, or of the nearest type that it extends.</summary>
    public static XElement Of(LineItem item, bool isMoved)
    {
        var fill = item.IsClosed ? Palette.Ink : Palette.Paper;
        foreach (var type in item.Type.Lineage)
        {
            if (OfType(type, fill, isMoved) is { } symbol)
            {
                return symbol;
            }
        }

        // A type of the study's own is known by how it fails.
        if (item.Type.ModesThat(ItemEffect.PassesBack).Any())
        {
            return CheckValve();
        }

        return item.Type.CanMove ? HandValve(fill, isMoved) : Shape("M-7 -6 h14 v12 h-14 z", fill);
    }

    private static XElement? OfType(string type, string fill, bool isMoved) =>
        type switch
        {
            "hand-valve" => HandValve(fill, isMoved),
            "control-valve" => Svg.Group(Shape("M0 0 v-13 h-8 a8 7 0 0 1 16 0 h-8"), Shape(Bowtie, fill)),
            "trip-valve" => Svg.Group(Shape("M0 0 v-11 h-6 v-9 h12 v9 h-6"), Shape(Bowtie, fill)),
            "check-valve" => CheckValve(),
            "relief-valve" => Svg.Group(Spring(), Shape(Bowtie), Shape("M0 0 L9 -6 v12 z", Palette.Ink)),
            "vacuum-breaker" => Svg.Group(Spring(), Shape(Bowtie), Shape("M0 0 L-9 -6 v12 z", Palette.Ink)),
            "bursting-disc" => Svg.Group(Shape("M-5 -8 h10 v16 h-10 z"), Shape("M-3 -8 q9 8 0 16", "none")),
            "flame-arrester" => Shape("M-8 -7 h16 v14 h-16 z M-4 -7 v14 M0 -7 v14 M4 -7 v14"),
            "filter" => Svg.Group(
                Shape("M-8 -7 h16 v14 h-16 z"),
                Shape("M-8 7 L8 -7", "none").With(("stroke-dasharray", "3 2"))
            ),
            "orifice" => Shape("M-2.5 -8 v16 M2.5 -8 v16", "none").With(("stroke-width", 1.4)),
            "fitting" => Shape("M-6 -4 h12 v8 h-12 z"),
            _ => null,
        };

    private static XElement HandValve(string fill, bool isMoved) =>
        Svg.Group(isMoved ? Shape("M0 0 v-20 M-6 -12 h12", "none") : null, Shape(Bowtie, fill));

    private static XElement CheckValve() => Shape("M-8 -6 v12 L7 0 z M7 -7 v14");

    private static XElement Spring() => Shape("M0 0 v-7 l-5 -2 l10 -3 l-10 -3 l10 -3 l-5 -2", "none");

    private static XElement Shape(string outline, string fill = Palette.Paper) => Svg.Path($"{outline}", fill);
}
