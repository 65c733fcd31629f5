using System.Globalization;
using System.Text;
using System.Xml;
using Parapet.Core.Findings;
using Parapet.Formats.Text;

namespace Parapet.Formats.Dexpi;

/// <summary>
/// Reads the objects of a Proteus or XMpLant file in one pass, without its graphics. Namespaces are ignored.
/// </summary>
internal sealed class ProteusReader
{
    public const int MostNesting = 64;
    public const int MostItems = 100_000;

    // The catalogue holds templates that look like real items.
    private static readonly HashSet<string> Scenery =
    [
        "ShapeCatalogue",
        "DrawingBorder",
        "PlantInformation",
        "MetaData",
        "PlantStructureItem",
        "History",
        "Symbol",
        "Note",
        "PipeFlowArrow",
        "PipeSlopeSymbol",
        "InsulationSymbol",
        "ScopeBubble",
        "Presentation",
        "Line",
        "PolyLine",
        "Shape",
        "Circle",
        "Ellipse",
        "TrimmedCurve",
        "BsplineCurve",
        "CompositeCurve",
    ];

    // Hand-written files leave out the ID of an item that nothing refers to.
    private static readonly HashSet<string> AlwaysItems =
    [
        "Equipment",
        "Nozzle",
        "PipingNetworkSystem",
        "PipingNetworkSegment",
        "PipingComponent",
        "InformationFlow",
        "SignalLine",
    ];

    private readonly XmlReader xml;
    private readonly string file;
    private readonly List<DrawingItem> items = [];

    private ProteusReader(XmlReader xml, string file)
    {
        this.xml = xml;
        this.file = file;
    }

    private Place Here => xml is IXmlLineInfo at ? new(file, at.LineNumber, at.LinePosition) : new(file);

    /// <summary>The items in the order of the file.</summary>
    public static IReadOnlyList<DrawingItem> Read(InputFile file)
    {
        using var xml = XmlInput.Open(file);
        var reader = new ProteusReader(xml, file.Name);
        try
        {
            xml.MoveToContent();
            reader.CheckRoot();
            reader.ReadChildren(new DrawingItem(xml.LocalName, reader.Here, null), "");

            // Reading on finds a second drawing that was pasted after the first.
            xml.Read();
            xml.MoveToContent();
            return reader.items;
        }
        catch (XmlException error)
        {
            throw XmlInput.Refusal(file, error);
        }
    }

    private void CheckRoot()
    {
        var advice = xml.LocalName switch
        {
            "PlantModel" => null,
            "Model" =>
                "this is DEXPI XML of version 2, which is not read; export the drawing as DEXPI 1.x (Proteus XML)",
            "opsa-mef" => "this is an Open-PSA model, which needs no import; 'parapet fta' reads it",
            _ => $"a DEXPI drawing (Proteus XML) starts with 'PlantModel', not {Words.Quote(xml.LocalName)}; export it "
                + "as DEXPI",
        };
        if (advice is not null)
        {
            throw new InputException(Here, advice);
        }
    }

    /// <param name="owner">The item that the content describes; null inside scenery.</param>
    /// <param name="path">The elements between that item and the content, as in <c>/Extent</c>.</param>
    private void ReadChildren(DrawingItem? owner, string path)
    {
        var depth = xml.Depth;
        if (depth >= MostNesting)
        {
            throw new LimitException(Here, $"the nesting is over the limit of {MostNesting} levels");
        }

        if (xml.IsEmptyElement)
        {
            return;
        }

        while (xml.Read() && xml.Depth > depth)
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                ReadElement(Scenery.Contains(xml.LocalName) ? null : owner, path);
            }
            else if (xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA && path is "/Description" or "/TagName")
            {
                owner?.Set(path, xml.Value);
            }
        }
    }

    private void ReadElement(DrawingItem? owner, string path)
    {
        var name = xml.LocalName;
        if (owner is null)
        {
            ReadChildren(null, "");
        }
        else if (path is "" or "/Drawing" && IsItem(name))
        {
            ReadChildren(AddItem(owner), "");
        }
        else
        {
            Describe(owner, $"{path}/{name}");
            ReadChildren(owner, $"{path}/{name}");
        }
    }

    private bool IsItem(string name) =>
        AlwaysItems.Contains(name)
        || (
            name is not ("Label" or "CenterLine" or "Drawing" or "Text")
            && (xml["ID"] ?? xml["ComponentClass"]) is not null
        );

    private DrawingItem AddItem(DrawingItem parent)
    {
        if (items.Count == MostItems)
        {
            throw new LimitException(Here, $"the drawing is over the limit of {Words.Count(MostItems, "object")}");
        }

        var item = new DrawingItem(xml.LocalName, Here, parent)
        {
            Id = Attribute("ID"),
            Class = Attribute("ComponentClass"),
        };
        item.Set("TagName", Attribute("TagName"));
        item.Set("Tag", Attribute("Tag"));
        item.Set("ComponentClassURI", Attribute("ComponentClassURI"));
        parent.Children.Add(item);
        items.Add(item);
        return item;
    }

    private void Describe(DrawingItem item, string path)
    {
        switch (path)
        {
            case "/GenericAttributes/GenericAttribute"
            or "/GenericAttribute" when Attribute("Value") is { Length: > 0 } value:
                item.Set(Attribute("Name"), $"{value} {Attribute("Units")}");
                break;
            case "/Association":
                var target = Attribute(xml["ItemID"] is null ? "TagName" : "ItemID");
                item.Associations.Add(new Association(Attribute("Type"), target));
                break;
            case "/Connection" or "/CenterLine/Connection":
                item.Connections.Add(new Connection(Attribute("FromID"), Attribute("ToID")));
                break;
            case "/PersistentID" or "/CenterLine" or "/ConnectionPoints/Node":
                item.Aliases.Add(Attribute(path == "/PersistentID" ? "Identifier" : "ID"));
                break;
            case "/Label/Text" or "/Text":
                item.Labels.Add(Attribute("String"));
                break;
            case "/Position/Location":
                item.Position = PointHere();
                break;
            case "/Extent/Min" or "/Extent/Max" when PointHere() is { } corner:
                item.Extent.Add(corner);
                break;
            case "/ConnectionPoints/Node/Position/Location" when PointHere() is { } node:
                item.Nodes.Add(node);
                break;
            case "/CenterLine/Coordinate" when PointHere() is { } bend:
                item.Route.Add(bend);
                break;
        }
    }

    private string Attribute(string name)
    {
        var text = xml[name] ?? "";
        return Ascii.IsValid(text) ? text.Trim() : Names.Canonical(text);
    }

    private SheetPoint? PointHere() =>
        Coordinate("X") is { } x && Coordinate("Y") is { } y ? new SheetPoint(x, y) : null;

    private double? Coordinate(string name)
    {
        var text = xml[name]?.Replace(',', '.');
        var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value);
        return isNumber && double.IsFinite(value) ? value : null;
    }
}
