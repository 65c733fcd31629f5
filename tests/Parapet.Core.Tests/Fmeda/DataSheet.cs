using Parapet.Core.Execution;
using Parapet.Core.Fmeda;
using Parapet.Core.Quantities;

namespace Parapet.Core.Tests.Fmeda;

internal static class DataSheet
{
    /// <summary>A device of one part, from totals by category.</summary>
    public static Device Device(string name, params (Category Category, Rate Rate)[] rates) =>
        new(name, [new Part(name, [.. rates.Select(total => new FailureMode(name, total.Category, total.Rate))])]);

    public static DeviceResult Assess(Device device) => DeviceAnalysis.Run(device, AnalysisContext.Default);

    public static Coverage CoverageOf(Device device, string test) =>
        CoverageAnalysis.Of(device, test, AnalysisContext.Default);
}
