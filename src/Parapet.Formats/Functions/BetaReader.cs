using Parapet.Core.Findings;
using Parapet.Core.Quantities;
using Parapet.Core.Sil;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Functions;

/// <summary>Reads the β of a vote, or of one link of its chains, from its own key or from the checklist.</summary>
internal static class BetaReader
{
    // The highest factor of Table D.5, for the larger votes that it does not cover.
    private const double HighestFactor = 2;

    private static readonly string[] Keys = ["beta", "beta_d", "beta_checklist", "ccf"];

    /// <summary>Null for one channel, and for an NooN vote that states none.</summary>
    public static CommonCause? OfVote(KeyScope scope, IReadOnlyList<Channel> channels)
    {
        var voting = scope.Voting;
        if (voting.Channels == 1)
        {
            return null;
        }

        var answers = scope.Own("beta_checklist");
        var checklist = answers is null ? null : ReadChecklist(answers, voting, channels);
        var stated = scope.Own("beta");
        var takesDefault = stated is null && checklist is null && voting.IsRedundant;
        var beta = stated?.AsFraction()
            ?? checklist?.Beta
            ?? (takesDefault ? scope.Default("beta")?.AsFraction() : null);
        if (beta is null)
        {
            if (voting.IsRedundant)
            {
                scope.Node.Refuse(
                    $"{voting} is redundant, so common cause will dominate it; give it a 'beta', such as 10%, or a "
                        + "'beta_checklist'"
                );
            }

            return null;
        }

        if (checklist is not null)
        {
            stated?.RefuseKey("'beta' and 'beta_checklist' both give β; remove one");
        }

        var betaD = scope.Own("beta_d") ?? (takesDefault ? scope.Default("beta_d") : null);
        var common = new CommonCause(beta.Value, betaD?.AsFraction() ?? beta.Value) { Checklist = checklist };
        return voting.IsRedundant ? WithLinks(WithFactor(common, scope), scope) : common;
    }

    /// <summary>
    /// Null unless it is one channel that states a β, within the identical chains of a redundant vote.
    /// </summary>
    public static LinkBeta? OfLink(KeyScope scope)
    {
        if (scope.Voting.Channels > 1 || !Array.Exists(Keys, key => scope.Node[key] is not null))
        {
            return null;
        }

        if (scope.Subsystems.FirstOrDefault(outer => outer.Voting.IsRedundant) is not { } vote)
        {
            return null;
        }

        var beta = scope.Own("beta")?.AsFraction();
        var model = scope.Own("ccf")?.AsChoice<CcfModel>();
        if (scope.Own("beta_checklist") is { } answers)
        {
            var inPlace = InPlace(answers).FindAll(defence => Holds(defence, vote.Voting) && !defence.NeedsDiversity);
            var checklist = answers["score"] is { } score
                ? new BetaChecklist(score.AsNumber(), IsForLogic(answers))
                : BetaChecklist.Of(inPlace);
            beta = Higher(checklist.Beta, beta);
            model ??= CcfModel.IecD5;
        }

        var link = new LinkBeta(beta, scope.Own("beta_d")?.AsFraction(), model);
        if (vote.Node["channels"] is null)
        {
            return link;
        }

        vote.LinkBetas.Add(link);
        scope.WarnOfCautiousReading(
            scope.Node,
            "its β cannot be matched with a link of the other, diverse channels, so the highest β in the vote holds "
                + "for "
                + "all of it. State one β beside the voting."
        );
        return null;
    }

    private static Fraction Higher(Fraction first, Fraction? second) =>
        second?.Value > first.Value ? second.Value : first;

    private static CommonCause WithLinks(CommonCause common, KeyScope scope)
    {
        foreach (var link in scope.LinkBetas)
        {
            common = common with
            {
                Beta = Higher(common.Beta, link.Beta),
                BetaD = Higher(common.BetaD, link.BetaD ?? link.Beta),
            };
        }

        return common;
    }

    // The checklist's β is that of 1oo2, and Table D.5 turns it into that of another voting.
    private static CommonCause WithFactor(CommonCause common, KeyScope scope)
    {
        var voting = scope.Voting;
        if ((scope.Own("ccf") ?? scope.Default("ccf")) is not { } stated)
        {
            return common.Checklist is null ? common : WithTableFactor(common, scope);
        }

        var model = stated.AsChoice<CcfModel>();
        var at = scope.Node["ccf"] ?? scope.Node;
        if (CommonCause.Factor(model, voting) is not { } factor)
        {
            at.Refuse(
                $"there are factors for up to {CommonCause.MostChannelsWithFactors} channels, not for {voting}; write "
                    + "'ccf: beta', and a 'beta' that includes your own factor"
            );
        }
        else if (factor * Math.Max(common.Beta.Value, common.BetaD.Value) > 1)
        {
            at.Refuse(
                $"its factor of {Words.Number(factor)} for {voting} takes β above 100%; write a lower beta, or remove "
                    + "'ccf'"
            );
        }

        return common with
        {
            Model = model,
        };
    }

    private static CommonCause WithTableFactor(CommonCause common, KeyScope scope)
    {
        if (CommonCause.Factor(CcfModel.IecD5, scope.Voting) is not null)
        {
            return common with { Model = CcfModel.IecD5 };
        }

        scope.WarnOfCautiousReading(
            scope.Node.Get("beta_checklist"),
            $"Table D.5 has no factor for {scope.Voting}, so its highest, {HighestFactor}, is taken. Write a 'beta' "
                + "that includes your own factor."
        );
        static Fraction Raised(Fraction beta) => Fraction.From(Math.Min(1, HighestFactor * beta.Value));
        return common with { Beta = Raised(common.Beta), BetaD = Raised(common.BetaD) };
    }

    private static bool IsForLogic(Node answers) =>
        answers["for"]?.Text.Equals("logic", StringComparison.OrdinalIgnoreCase) == true;

    private static List<Defence> InPlace(Node answers) =>
        [.. BetaChecklist.Defences.Where(defence => answers[defence.Key]?.AsFlag() == true)];

    private static bool Holds(Defence defence, Voting voting)
    {
        var spares = voting.Channels - voting.Needed;
        return defence.Spares is not { } range || (spares >= range.Least && spares <= range.Most);
    }

    private static BetaChecklist ReadChecklist(Node node, Voting voting, IReadOnlyList<Channel> channels)
    {
        var inPlace = InPlace(node);
        if (node["score"] is { } score)
        {
            if (inPlace.Count > 0)
            {
                score.RefuseKey("the defences give the score; write either them or 'score'");
            }

            return new BetaChecklist(score.AsNumber(), IsForLogic(node));
        }

        if (IsForLogic(node))
        {
            node.Refuse(
                "these defences have the points of sensors and final elements; for logic, score Table D.1 yourself and "
                    + "write 'score'"
            );
        }

        var devices = channels.SelectMany(channel => channel.Items).Select(item => item.Device.Name).ToHashSet();
        foreach (var defence in inPlace)
        {
            var answer = node.Get(defence.Key);
            if (!Holds(defence, voting))
            {
                var spares = Words.Count(voting.Channels - voting.Needed, "channel");
                answer.Refuse($"{voting} has {spares} to spare, so this does not hold; write false");
            }
            else if (defence.NeedsDiversity && devices.Count == 1)
            {
                answer.Refuse(
                    "every channel has the same device, so this does not hold; write false, or list diverse 'channels'"
                );
            }
        }

        return BetaChecklist.Of(inPlace);
    }
}
