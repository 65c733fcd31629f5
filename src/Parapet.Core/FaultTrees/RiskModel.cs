using Parapet.Core.FaultTrees.Expressions;

namespace Parapet.Core.FaultTrees;

/// <summary>
/// Fault trees and event trees over one set of basic events. Common-cause groups are already expanded in them.
/// </summary>
/// <param name="Name">What to call it in a report.</param>
/// <param name="Trees">One for each top event.</param>
/// <param name="Sequences">The end states of each initiating event.</param>
internal sealed record RiskModel(string Name, IReadOnlyList<FaultTree> Trees, IReadOnlyList<Sequence> Sequences);

/// <summary>
/// An end state of an event tree. Its probability, given the initiating event, is the sum of its terms.
/// </summary>
internal sealed record Sequence(string Initiator, string Name, IReadOnlyList<SequenceTerm> Terms);

/// <summary>
/// The paths to a sequence that collect the same factors: the probability of their joint logic, times those factors.
/// </summary>
internal sealed record SequenceTerm(FaultTree Logic, IReadOnlyList<Expression> Factors);
