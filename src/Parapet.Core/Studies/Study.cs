using Parapet.Core.Fmeda;
using Parapet.Core.Permits;
using Parapet.Core.Plants;
using Parapet.Core.Plants.Analysis;
using Parapet.Core.Quantities;
using Parapet.Core.Sil;

namespace Parapet.Core.Studies;

/// <summary>A study that has been read and found sound.</summary>
internal sealed record Study(
    string Name, SiteClock Clock, IReadOnlyList<Device> Devices, IReadOnlyList<SafetyFunction> Functions, Plant? Plant, Site Site)
{
    /// <summary>Tells a permit's assessor what isolations do to the plant's hazards.</summary>
    public IHazardAssessor Hazards { get; } = new PlantExposure(new(() => Plant is null ? [] : HazardModel.Of(Plant)));
}
