namespace Parapet.Core.Nets;

/// <summary>A place of a stochastic activity network. Subnets are composed by holding the same object.</summary>
/// <param name="name">For messages.</param>
/// <param name="initial">Its tokens at time zero.</param>
/// <param name="isScheduled">Whether timelines set its marking. Then no activity may.</param>
internal sealed class NetPlace(string name, int initial = 0, bool isScheduled = false)
{
    public const int MostTokens = short.MaxValue;

    public string Name => name;

    public int Initial => initial;

    public bool IsScheduled => isScheduled;

    public PlaceChange Becomes(NetExpression value, NetExpression? when = null) =>
        new(this, value, when ?? NetExpression.True);

    public PlaceChange Gains(int tokens) => Becomes(NetExpression.Map(this, count => count + tokens));

    public override string ToString() => name;
}
