using Parapet.Core.Fmeda;
using Parapet.Core.Permits;
using Parapet.Core.Plants;
using Parapet.Core.Quantities;
using Parapet.Core.Sil;

namespace Parapet.Core.Studies;

/// <summary>A study that has been read and found sound.</summary>
internal sealed class Study
{
    internal Study(string name, SiteClock clock, IReadOnlyList<Device> devices, IReadOnlyList<SafetyFunction> functions, Plant? plant, Site site) =>
        (Name, Clock, Devices, Functions, Plant, Site) = (name, clock, devices, functions, plant, site);

    /// <summary>The study's own name, or else its file's.</summary>
    public string Name { get; }

    internal SiteClock Clock { get; }

    internal IReadOnlyList<Device> Devices { get; }

    internal IReadOnlyList<SafetyFunction> Functions { get; }

    internal Plant? Plant { get; }

    internal Site Site { get; }
}
