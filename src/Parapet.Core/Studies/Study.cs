using Parapet.Core.Fmeda;
using Parapet.Core.Permits;
using Parapet.Core.Plants.Model;
using Parapet.Core.Quantities;
using Parapet.Core.Scenarios.Model;
using Parapet.Core.Sil;

namespace Parapet.Core.Studies;

/// <summary>A study that has been read and found sound.</summary>
internal sealed record Study(
    string Name,
    SiteClock Clock,
    IReadOnlyList<Device> Devices,
    IReadOnlyList<SafetyFunction> Functions,
    Plant? Plant,
    Site Site
)
{
    public ScenarioRegister Scenarios { get; init; } = ScenarioRegister.Empty;

    public IReadOnlyDictionary<DocumentKind, TitleBlock> TitleBlocks { get; init; } =
        new Dictionary<DocumentKind, TitleBlock>();
}
