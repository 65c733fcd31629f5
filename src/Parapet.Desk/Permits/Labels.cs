using Parapet.Core.Permits;
using Parapet.Desk.Audit;

namespace Parapet.Desk.Permits;

/// <summary>The desk's words for verdicts and decisions.</summary>
internal static class Labels
{
    public static string Word(this Verdict verdict) =>
        verdict switch
        {
            Verdict.WithinLimits => "Within limits",
            Verdict.Warning => "Warning",
            _ => "Not assessed",
        };

    public static string Past(this Ruling ruling) =>
        ruling switch
        {
            Ruling.Release => PermitActions.Released,
            Ruling.Reject => PermitActions.Rejected,
            Ruling.Extend => PermitActions.Extended,
            _ => PermitActions.ExtensionRefused,
        };

    public static bool AllowsWork(this Ruling ruling) => ruling is Ruling.Release or Ruling.Extend;

    public static bool IsOnExtension(this Ruling ruling) => ruling is Ruling.Extend or Ruling.RefuseExtension;
}
