namespace Parapet.Core.Nets;

/// <summary>
/// A place that one timed activity changes once, whatever the rest of the net does. Until something reads it, it is
/// independent of everything else, and its distribution has a closed form. So the solvers leave it unknown until then.
/// </summary>
/// <param name="Activity">The index of its activity.</param>
/// <param name="Tokens">What it can hold: first its initial marking, then the marking after each case.</param>
/// <param name="Shares">The probability of each of those given that the activity has fired; the first is 0.</param>
internal sealed record HiddenPlace(int Activity, short[] Tokens, double[] Shares)
{
    public static HiddenPlace? Find(Slice slice, int place)
    {
        if (
            slice.Writers[place] is not [var writer]
            || slice.Activities[writer] is not { Timing: not null } activity
            || activity.Selector.Constant is not { } selector
            || activity.Reactivation.Constant is null
        )
        {
            return null;
        }

        var initial = slice.Places[place].Initial;
        var firesOnce =
            Slice.Given(activity.Guard, place, initial) is not (0 or null)
            && activity.Cases.All(changes =>
                changes is [{ When.Constant: 1, Value.Constant: { } tokens }]
                && Slice.Given(activity.Guard, place, tokens) == 0
            );
        if (!firesOnce || activity.Changes.Any(change => change.Place != place))
        {
            return null;
        }

        var shares = new double[activity.Cases.Length + 1];
        activity.Chances(selector, shares.AsSpan(1));
        return new HiddenPlace(
            writer,
            [(short)initial, .. activity.Changes.Select(change => activity.Tokens(change.Value.Constant ?? 0))],
            shares
        );
    }
}
