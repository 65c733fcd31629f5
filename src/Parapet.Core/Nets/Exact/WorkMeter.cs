using Parapet.Core.Execution;

namespace Parapet.Core.Nets.Exact;

/// <summary>
/// Counts the work of one exact solution, in units of about one multiplication. The count depends neither on the
/// machine nor on what is cached, so neither does the choice of a method.
/// </summary>
/// <param name="allowed">The work past which simulation would be quicker.</param>
/// <param name="context">For cancellation and the time limit.</param>
internal sealed class WorkMeter(double allowed, AnalysisContext context)
{
    /// <summary>What one firing costs the simulator, in the same units.</summary>
    public const double WorkOfFiring = 300;

    private const double WorkBetweenChecks = 2e6;

    private Budget? budget;

    private double nextCheck = WorkBetweenChecks;

    public double Spent { get; private set; }

    public CancellationToken Cancellation => context.Cancellation;

    /// <summary>Gives up if this much more work would be too much.</summary>
    public void Require(double work)
    {
        if (Spent + work > allowed)
        {
            throw new NotExactException("the exact solver would take longer than simulation") { IsOverBudget = true };
        }
    }

    public void Spend(double work)
    {
        Require(work);
        Spent += work;
        if (Spent >= nextCheck)
        {
            nextCheck = Spent + WorkBetweenChecks;
            (budget ??= context.NewBudget()).Check();
        }
    }
}
