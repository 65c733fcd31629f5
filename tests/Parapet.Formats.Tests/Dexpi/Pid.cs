using System.Security;
using Parapet.Formats.Dexpi;
using Parapet.Formats.Drafts;
using Parapet.Formats.Tests.Drafts;
using Parapet.Formats.Text;

namespace Parapet.Formats.Tests.Dexpi;

/// <summary>
/// Writes small drawings in the sparest style that vendors use: tags as attributes, no node numbers, no actuating
/// systems.
/// </summary>
internal static class Pid
{
    /// <summary>A tank T1 with the feed F through XV1, and the outlet B through LV1. Both valves fail closed.</summary>
    public static string Tank { get; } =
        Unit("T1", "Tank")
        + Pipe("F", null, "T1.1", Part("XV1", "BallValve", Value("FailAction", "FailClose")))
        + Pipe("B", "T1.2", null, Part("LV1", "GlobeValve", Value("FailAction", "FailClose")));

    public static Draft Import(params string[] parts) =>
        Read($"<PlantModel>{string.Concat(parts)}</PlantModel>").Accepted();

    public static Draft Read(string xml) => DexpiImport.Read(InputFile.FromText("pid.xml", xml));

    /// <summary>Equipment with the nozzles TAG.1 to TAG.4.</summary>
    public static string Unit(string tag, string type, string inside = "") =>
        Element(
            "Equipment",
            tag,
            type,
            string.Concat(
                Enumerable
                    .Range(1, 4)
                    .Select(number => $"""<Nozzle ID="{Escape(tag)}.{number}" TagName="N{number}"/>""")
            ) + inside
        );

    public static string Part(string tag, string type, string inside = "") =>
        Element("PipingComponent", tag, type, inside);

    public static string Pipe(string tag, string from, string to, params string[] parts)
    {
        var segment = Segment($"{tag}.s", from, to, parts);
        return $"""<PipingNetworkSystem TagName="{Escape(tag)}">{segment}</PipingNetworkSystem>""";
    }

    public static string Segment(string id, string from, string to, params string[] parts)
    {
        var inside = string.Concat(parts) + Connection(from, to);
        return $"""<PipingNetworkSegment ID="{Escape(id)}">{inside}</PipingNetworkSegment>""";
    }

    /// <summary>
    /// A bubble, with a signal line from what it measures at or is fed by, and one to each thing that it acts on.
    /// </summary>
    public static string Instrument(string tag, string from, params string[] to)
    {
        var measuring = from is null ? "" : SignalLine("MeasuringLineFunction", from, tag);
        var signals = to.Select(end => SignalLine("SignalConveyingFunction", tag, end));
        return Element("ProcessInstrumentationFunction", tag, "", measuring + string.Concat(signals));
    }

    public static string SignalLine(string type, string from, string to) =>
        $"""<InformationFlow ComponentClass="{type}">{Connection(from, to)}</InformationFlow>""";

    /// <summary>The box around a symbol.</summary>
    public static string Extent(double left, double bottom, double right, double top) =>
        $"""<Extent><Min X="{left}" Y="{bottom}"/><Max X="{right}" Y="{top}"/></Extent>""";

    /// <summary>A centre line through the points x, y, x, y and so on.</summary>
    public static string Route(params double[] points)
    {
        var corners = points.Chunk(2).Select(at => $"<Coordinate X='{at[0]}' Y='{at[1]}'/>");
        return $"<CenterLine>{string.Concat(corners)}</CenterLine>";
    }

    public static string Value(string name, string value) =>
        $"""<GenericAttributes><GenericAttribute Name="{name}" Value="{Escape(value)}"/></GenericAttributes>""";

    public static string Element(string kind, string tag, string type, string inside = "") =>
        $"""<{kind} ID="{Escape(tag)}" TagName="{Escape(tag)}" ComponentClass="{type}">{inside}</{kind}>""";

    private static string Connection(string from, string to) => $"<Connection{End("FromID", from)}{End("ToID", to)}/>";

    private static string End(string name, string id) => id is null ? "" : $" {name}=\"{Escape(id)}\"";

    private static string Escape(string text) => SecurityElement.Escape(text).Replace("\n", "&#10;");
}
