namespace Parapet.Core.Nets;

/// <summary>A part of a net. It is joined to others by the places that they share.</summary>
/// <param name="Template">What it is an instance of.</param>
/// <param name="Name">What it stands for.</param>
/// <param name="Activities">Its activities.</param>
/// <param name="Checks">The places that it keeps equal to an expression.</param>
internal sealed record Subnet(
    string Template,
    string Name,
    IReadOnlyList<Activity> Activities,
    params IReadOnlyList<PlaceCheck> Checks
)
{
    public IEnumerable<NetPlace> Reads =>
        Activities.SelectMany(a => a.Reads).Concat(Checks.SelectMany(check => check.Value.Reads));

    public IEnumerable<NetPlace> Writes =>
        Activities.SelectMany(a => a.Changes).Select(c => c.Place).Concat(Checks.Select(check => check.Place));
}

/// <summary>
/// An instantaneous activity, ahead of all others, that keeps a place equal to an expression. Naming this pattern lets
/// the solvers read the expression in place of the place, and so look at its inputs only when something asks.
/// </summary>
internal sealed record PlaceCheck(NetPlace Place, NetExpression Value)
{
    public Activity AsActivity() =>
        new(
            $"update of {Place.Name}",
            new InputGate(NetExpression.Combine(Place, Value, (a, b) => a == b ? 0 : 1), Place.Becomes(Value))
        )
        {
            Priority = int.MaxValue,
        };
}
