using Parapet.Core.Execution;
using Parapet.Core.Findings;

namespace Parapet.Core.Permits;

/// <summary>A loop of the plant, or one of its items, that is known to be failed.</summary>
internal sealed record PlantDeviation(string Tag, [field: Derived] Place Place = default);
