namespace Parapet.Core.Execution;

/// <summary>How much an analysis works out. A report calls no solver, so its charts are asked for here.</summary>
internal enum Depth
{
    /// <summary>Every figure and verdict of the JSON and of the summary on the terminal.</summary>
    Results,

    /// <summary>Also the curves and the further cases that only a full report shows.</summary>
    Report,
}
