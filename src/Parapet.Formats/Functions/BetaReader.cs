using Parapet.Core.Findings;
using Parapet.Core.Sil;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Functions;

/// <summary>Reads a vote's β, from its own key or from the checklist.</summary>
internal static class BetaReader
{
    /// <summary>Null for one channel, and for an NooN vote that states none.</summary>
    public static CommonCause? Read(Node node, Voting voting, IReadOnlyList<Channel> channels)
    {
        if (voting.Channels == 1)
        {
            return null;
        }

        var checklist = node["beta_checklist"] is { } answers ? ReadChecklist(answers, voting, channels) : null;
        if ((node["beta"]?.AsFraction() ?? checklist?.Beta) is not { } beta)
        {
            if (voting.IsRedundant)
            {
                node.Refuse(
                    $"{voting} is redundant, so common cause will dominate it; give it a 'beta', such as 10%, or a "
                        + "'beta_checklist'"
                );
            }

            return null;
        }

        var model = node["ccf"]?.AsChoice<CcfModel>() ?? default;
        var common = new CommonCause(beta, node["beta_d"]?.AsFraction() ?? beta, model) { Checklist = checklist };
        if (checklist is not null && node["beta"] is { } both)
        {
            both.RefuseKey("'beta' and 'beta_checklist' both give β; remove one");
        }
        else if (CommonCause.Factor(model, voting) is not { } factor)
        {
            node.Get("ccf")
                .Refuse(
                    $"there are factors for up to {CommonCause.MostChannelsWithFactors} channels, not for {voting}; "
                        + "remove "
                        + "'ccf', and write a 'beta' that includes your own factor"
                );
        }
        else if (factor * Math.Max(beta.Value, common.BetaD.Value) > 1)
        {
            node.Get("ccf")
                .Refuse(
                    $"its factor of {Words.Number(factor)} for {voting} takes β above 100%; write a lower beta, or "
                        + "remove 'ccf'"
                );
        }

        return common;
    }

    private static BetaChecklist ReadChecklist(Node node, Voting voting, IReadOnlyList<Channel> channels)
    {
        var forLogic = node["for"]?.Text.Equals("logic", StringComparison.OrdinalIgnoreCase) == true;
        var inPlace = BetaChecklist.Defences.Where(defence => node[defence.Key]?.AsFlag() == true).ToList();
        if (node["score"] is { } score)
        {
            if (inPlace.Count > 0)
            {
                score.RefuseKey("the defences give the score; write either them or 'score'");
            }

            return new BetaChecklist(score.AsNumber(), forLogic);
        }

        if (forLogic)
        {
            node.Refuse(
                "these defences have the points of sensors and final elements; for logic, score Table D.1 yourself and "
                    + "write 'score'"
            );
        }

        var identical =
            channels.Count > 0
            && channels.SelectMany(channel => channel.Items).DistinctBy(item => item.Device.Name).Count() == 1;
        foreach (var defence in inPlace)
        {
            var spares = voting.Channels - voting.Needed;
            if (defence.Spares is var (least, most) && (spares < least || spares > most))
            {
                node.Get(defence.Key)
                    .Refuse(
                        $"{voting} has {Words.Count(spares, "channel")} to spare, so this does not hold; write false"
                    );
            }
            else if (defence.NeedsDiversity && identical)
            {
                node.Get(defence.Key)
                    .Refuse(
                        "every channel has the same device, so this does not hold; write false, or list diverse "
                            + "'channels'"
                    );
            }
        }

        return BetaChecklist.Of(inPlace);
    }
}
