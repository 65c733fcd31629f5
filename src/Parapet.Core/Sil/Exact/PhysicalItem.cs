namespace Parapet.Core.Sil.Exact;

/// <summary>One item while its function's model is built, however many places it stands in.</summary>
/// <param name="index">Its own basic event.</param>
/// <param name="terms">All of its failures, before any common cause is split off.</param>
internal sealed class PhysicalItem(int index, List<FailureTerm> terms)
{
    private readonly List<Remainder> remainders = [];

    public int Event => index;

    public List<FailureTerm> Terms => terms;

    /// <summary>
    /// Its own event and the common causes of all the votes that hold it. Every gate of the item refers to this list.
    /// </summary>
    public List<int> FailedBy { get; } = [index];

    public List<string> Names { get; } = [];

    public List<string> Tags { get; } = [];

    /// <summary>Whether in some place its failure alone completes the subsystem's vote.</summary>
    public bool CompletesVote { get; set; }

    public void AddCommonCause(int commonEvent)
    {
        if (!FailedBy.Contains(commonEvent))
        {
            FailedBy.Add(commonEvent);
        }
    }

    /// <summary>
    /// Notes the share of one kind of failure that an event leaves to the item alone. Of two shares the larger holds.
    /// </summary>
    public void Leave(int takenBy, FailureKind kind, double share)
    {
        var known = remainders.FindIndex(other => other.TakenBy == takenBy && other.Kind == kind);
        if (known < 0)
        {
            remainders.Add(new Remainder(takenBy, kind, share));
        }
        else if (share > remainders[known].Share)
        {
            remainders[known] = new Remainder(takenBy, kind, share);
        }
    }

    /// <summary>The failures that strike it alone.</summary>
    public FailureTerm[] OwnTerms()
    {
        var own = new FailureTerm[terms.Count];
        for (var i = 0; i < own.Length; i++)
        {
            var kind = CommonTerms.KindOf(terms[i]);
            var left = 1.0;
            foreach (var remainder in remainders)
            {
                left *= remainder.Kind == kind ? remainder.Share : 1;
            }

            own[i] = terms[i].AfterTrip(CompletesVote).Times(left);
        }

        return own;
    }

    private readonly record struct Remainder(int TakenBy, FailureKind Kind, double Share);
}
