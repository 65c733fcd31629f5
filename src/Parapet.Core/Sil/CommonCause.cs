using Parapet.Core.Quantities;

namespace Parapet.Core.Sil;

/// <summary>The shares of undetected and of detected failures that strike all the channels of a vote at once.</summary>
/// <param name="Beta">β, before any MooN factor.</param>
/// <param name="BetaD">β_D, before any MooN factor.</param>
/// <param name="Model">Whose MooN factors apply.</param>
internal sealed record CommonCause(Fraction Beta, Fraction BetaD, CcfModel Model = CcfModel.Beta)
{
    /// <summary>The factors are published for votes of up to this many channels.</summary>
    public const int MostChannelsWithFactors = 5;

    // Rows are N from 2, and columns M from 1.
    private static readonly double[][] IecFactors =
    [
        [1],
        [0.5, 1.5],
        [0.3, 0.6, 1.75],
        [0.2, 0.4, 0.8, 2],
    ];
    private static readonly double[][] PdsFactors =
    [
        [1],
        [0.5, 2],
        [0.3, 1.1, 2.8],
        [0.2, 0.8, 1.6, 3.6],
    ];

    /// <summary>The checklist that gave β, if one did.</summary>
    public BetaChecklist? Checklist { get; init; }

    /// <summary>The MooN factor on β; null if the model has none for this voting.</summary>
    public static double? Factor(CcfModel model, Voting voting)
    {
        if (model == CcfModel.Beta || !voting.IsRedundant)
        {
            return 1;
        }

        var table = model == CcfModel.Pds ? PdsFactors : IecFactors;
        return voting.Channels > MostChannelsWithFactors ? null : table[voting.Channels - 2][voting.Needed - 1];
    }

    /// <summary>β and β_D with the MooN factor.</summary>
    public BetaFactors For(Voting voting)
    {
        var factor = Factor(Model, voting)
            ?? throw new ArgumentException($"{Model} has no factor for {voting}.", nameof(voting));
        return new BetaFactors(Math.Min(1, Beta.Value * factor), Math.Min(1, BetaD.Value * factor));
    }
}

/// <summary>
/// What one link of a redundant chain states of its own common cause. Null is what it leaves to the vote.
/// </summary>
internal sealed record LinkBeta(Fraction? Beta, Fraction? BetaD, CcfModel? Model)
{
    public BetaFactors In(Subsystem vote)
    {
        var ofVote = vote.CommonCause!;
        var model = Model is { } own && CommonCause.Factor(own, vote.Voting) is not null ? own : ofVote.Model;
        return new CommonCause(Beta ?? ofVote.Beta, BetaD ?? Beta ?? ofVote.BetaD, model).For(vote.Voting);
    }
}

/// <summary>β and β_D as they apply to one vote.</summary>
internal readonly record struct BetaFactors(double Beta, double BetaD);

/// <summary>The plain β model, or β times the MooN factors of PDS or of IEC 61508-6 Table D.5.</summary>
internal enum CcfModel
{
    Beta,
    Pds,
    IecD5,
}
