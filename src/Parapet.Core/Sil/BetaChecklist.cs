using Parapet.Core.Quantities;

namespace Parapet.Core.Sil;

/// <summary>
/// The scoring of IEC 61508-6 Annex D: the defences against common cause that are in place, and the β that they earn.
/// </summary>
/// <param name="Score">S = X + Y, summed over the defences.</param>
/// <param name="ForLogic">Logic solvers have their own column in Table D.4.</param>
internal sealed record BetaChecklist(double Score, bool ForLogic = false)
{
    /// <summary>
    /// The defences of sensors and final elements. The points are those of Table D.1, as exida's 3144P report prints
    /// them.
    /// </summary>
    public static IReadOnlyList<Defence> Defences { get; } =
    [
        new("separate_signal_cables", 1, 2, "Each channel's signal cables take their own route all the way."),
        new("separate_boards", 2.5, 1.5, "Each channel's control electronics have their own circuit boards."),
        new("separate_cabinets", 2.5, 0.5, "Each channel's control electronics are indoors, in their own cabinet."),
        new("diverse_principles", 7.5, 0, "The channels sense by different physical principles.", NeedsDiversity: true),
        new(
            "diverse_designs",
            5.5,
            0,
            "The channels differ in electrical design, technology or true manufacturer.",
            NeedsDiversity: true
        ),
        new(
            "three_spare_channels",
            2,
            0.5,
            "The vote has more than two channels to spare: N > M + 2.",
            new SpareChannels(3, int.MaxValue)
        ),
        new(
            "two_spare_channels",
            1,
            0.5,
            "The vote has exactly two channels to spare: N = M + 2.",
            new SpareChannels(2, 2)
        ),
        new("separate_commissioning", 1, 1, "Each channel was commissioned by other people, with other test methods."),
        new("separate_maintenance", 2.5, 0, "Each channel is maintained by other people, at other times."),
        new("no_cross_connection", 0.5, 0.5, "The channels exchange nothing but what diagnostics and voting need."),
        new("proven_techniques", 1, 1, "The design rests on techniques with over five years of good field service."),
        new("proven_hardware", 1.5, 1.5, "This hardware has served over five years in similar surroundings."),
        new(
            "surge_protection",
            1.5,
            0.5,
            "Inputs and outputs withstand the over-voltage and over-current to be expected."
        ),
        new("derated_components", 2, 0, "All components have a wide margin on their ratings, such as a factor of two."),
        new(
            "causes_designed_out",
            0,
            3,
            "An FMEA or fault tree was searched for common causes, and those were designed out."
        ),
        new("design_reviews", 0, 3, "Recorded design reviews looked at common cause and changed the design."),
        new(
            "field_failures_analysed",
            0.5,
            3.5,
            "A written procedure feeds the analysis of every field failure back to the design."
        ),
        new(
            "root_cause_procedure",
            0.5,
            1.5,
            "A written procedure finds each failure's root cause and inspects similar items."
        ),
        new(
            "staggered_maintenance",
            2,
            1,
            "Channels are maintained in turn, and diagnostics pass on one before the next is begun."
        ),
        new("no_relocation", 0.5, 0.5, "Written procedures forbid moving parts that are meant to stay apart."),
        new(
            "off_site_repair",
            0.5,
            1.5,
            "Boards are repaired at a qualified centre and fully tested before they go back in."
        ),
        new("diagnostics_name_module", 1, 1, "Diagnostics point to the module that can be replaced in the field."),
        new("designers_trained", 2, 3, "The designers have recorded training in common-cause failure."),
        new("maintainers_trained", 0.5, 4.5, "The maintainers have recorded training in common-cause failure."),
        new("limited_access", 0.5, 2.5, "Locks or position keep people away from the equipment."),
        new(
            "within_tested_environment",
            3,
            1,
            "With no outside climate control, it stays in the conditions it was tested for."
        ),
        new("separate_power_cables", 2, 1, "Signal cables and power cables are apart all the way."),
        new(
            "immunity_tested",
            10,
            10,
            "It passed standard tests of immunity to EMC, heat, vibration, shock and humidity."
        ),
    ];

    /// <summary>The defences that are in place; empty if only a score was given.</summary>
    public IReadOnlyList<Defence> InPlace { get; init; } = [];

    /// <summary>Table D.4.</summary>
    public Fraction Beta
    {
        get
        {
            var forFieldDevices = Score switch
            {
                < 45 => 0.10,
                < 70 => 0.05,
                < 120 => 0.02,
                _ => 0.01,
            };
            var forLogic = Score switch
            {
                < 45 => 0.05,
                < 70 => 0.02,
                < 120 => 0.01,
                _ => 0.005,
            };
            return Fraction.From(ForLogic ? forLogic : forFieldDevices);
        }
    }

    public static BetaChecklist Of(IReadOnlyList<Defence> inPlace, bool forLogic = false) =>
        new(inPlace.Sum(defence => defence.X + defence.Y), forLogic) { InPlace = inPlace };
}

/// <summary>A range of N − M.</summary>
internal sealed record SpareChannels(int Least, int Most);

/// <summary>One question of the checklist.</summary>
/// <param name="Key">Its key in a study.</param>
/// <param name="X">The points that diagnostics would improve on.</param>
/// <param name="Y">The points that they would not.</param>
/// <param name="Statement">What must be true to earn them.</param>
/// <param name="Spares">The range of N − M that it is about, if it is about the voting.</param>
/// <param name="NeedsDiversity">Whether identical channels rule it out.</param>
internal sealed record Defence(
    string Key,
    double X,
    double Y,
    string Statement,
    SpareChannels? Spares = null,
    bool NeedsDiversity = false
);
