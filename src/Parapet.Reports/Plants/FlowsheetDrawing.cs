using System.Xml.Linq;
using Parapet.Core.Plants.Model;
using Parapet.Reports.Flowsheets;

namespace Parapet.Reports.Plants;

/// <summary>Draws a plant as a process flow diagram.</summary>
internal static class FlowsheetDrawing
{
    public static XElement Of(Plant plant) => DiagramDrawing.Of(new FlowDiagram(plant), plant.Flowsheet);
}
