using Parapet.Core.Findings;
using Parapet.Core.Quantities;

namespace Parapet.Formats.Studies;

/// <summary>What each section's reader has at hand.</summary>
/// <param name="Problems">Takes what is wrong; the reader goes on with the next item.</param>
/// <param name="Notes">Takes the warnings and assumptions of reading.</param>
/// <param name="Files">Opens the files that the study names.</param>
/// <param name="Clock">The study's time zone.</param>
internal sealed record Reading(Problems Problems, Notes Notes, StudyFiles Files, SiteClock Clock);
