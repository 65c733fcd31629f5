using Parapet.Formats.Lists;
using Parapet.Formats.Tables;

namespace Parapet.Formats.Imports.Registers;

/// <summary>The columns of one subsystem in a register, whose keys all begin alike.</summary>
/// <param name="Prefix">Such as "sensor_"; empty for a register with a row for each subsystem or tag.</param>
/// <param name="Role">The subsystem's role; null if each row gives its own.</param>
/// <param name="Names">The pattern of the words that its headers begin with.</param>
internal sealed record ColumnGroup(string Prefix, string? Role, string Names);

/// <summary>The columns of a register of safety functions, or of an instrument index.</summary>
internal static class RegisterColumns
{
    public const string Sensor = "sensor";
    public const string Logic = "logic";
    public const string FinalElement = "final-element";

    private const string SensorWords =
        "(sensors?|sensoren|sensorik|initiators?|transmitters?|inputs?|capteurs?|sensores)";
    private const string FinalWords =
        "(final(control)?elements?|fe|fce|valves?|outputs?|aktor(en|ik)?|stellglied(er)?|actionneurs?"
        + "|elementos?final(es)?)";
    private const string Wanted =
        "(target|required|req|reqd|soll|geforderter?|erforderlicher?|requis|cible|objetivo|requerido)";
    private const string Got =
        "(achieved|calculated|calc|verified|actual|resulting|total|ist|erreichter?|atteint|obtenu|alcanzado)";
    private const string TimeUnit = "(in)?(s|sec|seconds|h|hrs?|hours|days|weeks|months|years|monate|jahre|mois)?";
    private const string Tags = "tags?(no|nr|nos|numbers?)?|kennzeichen|messstellen?|reperes?";
    private const string Model =
        "(model|modell|modele|modelo)s?(no|number)?|devices?|make(and)?model|gerat|certificate";
    private const string Voting =
        "voting|vote|architecture|architektur|arquitectura|config(uration)?|moon|redundancy|votacion";
    private const string Beta = "beta(factor)?|β(factor)?|ccf|commoncause(factor)?";
    private const string Interval =
        "((proof|full)?test(ing)?(interval|period|frequency)|prooftest|pti|ti|t1|prufintervall"
        + "|intervalledetest|intervalodeprueba)"
        + TimeUnit;
    private const string Coverage = "ptc|cpt|(proof)?testcoverage|pruftiefe";
    private const string PartialInterval =
        "((pst|pvst|partial(valve)?stroke(test)?)(interval|frequency)|pvst|partial(valve)?stroke(test)?|teilhubtest)"
        + TimeUnit;

    /// <summary>In the order in which a function's subsystems are written.</summary>
    public static IReadOnlyList<ColumnGroup> Groups { get; } =
    [
        new("sensor_", Sensor, SensorWords + "1?"),
        new("sensor2_", Sensor, SensorWords + "2"),
        new("logic_", Logic, "(logic(solvers?)?|solver|ls|plc|logik|steuerung|ssps|automate|logique)"),
        new("solenoid_", FinalElement, "(solenoids?(valves?)?|sov|magnetventil|electrovanne)"),
        new("actuator_", FinalElement, "(actuators?|antrieb)"),
        new("final_", FinalElement, FinalWords + "1?"),
        new("final2_", FinalElement, FinalWords + "2"),
        new("", null, ""),
    ];

    public static IReadOnlyList<ColumnSpec> All { get; } =
    [
        new(
            "function",
            "(sif|ipf|safety(instrumented)?function|sicherheitsfunktion|fonctiondesecurite|fis)(no|nr|number"
                + "|id|tag|ref|reference)|sifs?|ipf|fis",
            "(safety(instrumented)?)?function(no|nr|number|id)?|sicherheitsfunktion|fonction(desecurite)?"
                + "|funcion|sifname|trip(no|id)|interlock(no|id)?"
        ),
        new(
            "description",
            "(sif|function)(description|desc)",
            "description|desc|sifname|title|beschreibung|bezeichnung|descripcion|name|safetyfunction"
        ),
        new("target_sil", $"{Wanted}sil|sil{Wanted}", "sil(level|rating|class)?"),
        new("target_pfd", $"{Wanted}pfd(avg)?|pfd(avg)?{Wanted}"),
        new("target_rrf", $"{Wanted}(rrf|riskreduction(factor)?)|rrf{Wanted}"),
        new("target_pfh", $"{Wanted}pfh|pfh{Wanted}"),
        new("sheet_sil", $"{Got}sil|sil{Got}"),
        new("sheet_pfd", $"{Got}pfd(avg)?|pfd(avg)?{Got}", "pfd(avg)?"),
        new("sheet_rrf", $"{Got}rrf|rrf{Got}", "rrf"),
        new("demand", "(demand|operating)mode|modeofoperation|betriebsart", "demand|mode"),
        new("hazard", "hazard(ous)?(event)?|hazarddescription|gefahrdung|danger", "consequence"),
        new("safe_state", "safestate|sichererzustand|etatsur|estadoseguro", "(trip|executive)?actions?"),
        new("trip_point", "trip(set)?(point|setting|value|limit)|set(point|ting)|grenzwert|schaltpunkt|seuil"),
        new("trip", "tripdirection|tripson|direction"),
        new("action", "(de)?energi[sz]ed?totrip|tripprinciple|tripmode|dttett|ettdtt"),
        new(
            "process_safety_time",
            $"(processsafetytime|prozesssicherheitszeit|tempsdesecurite(duprocede)?){TimeUnit}",
            $"pst{TimeUnit}"
        ),
        new("bypass", "bypass(es|ing)?|overrides?|maintenanceoverride|uberbruckung"),
        new("reset", "reset(ting)?|quittierung|rearmement"),
        new("demand_rate", "demand(rate|frequency)|anforderungsrate"),
        new(
            "spurious_trip_target",
            $"({Wanted}|max(imum)?|allowable)(spurioustrip(rate)?|str)|(spurioustrip(rate)?|str)(target|limit)"
        ),
        new("mission_time", $"missiontime{TimeUnit}|overhaul(interval)?"),
        new("last_tested", "(dateof)?last(proof)?test(ed)?(date|on)?|letzteprufung"),
        new("role", "role|subsystem|(sif|sis)(role|part|element)|teilsystem|soussysteme", "part|element(type)?"),
        new("group", "(voting|vote)group", "group"),
        .. Groups.SelectMany(ColumnsOf),
    ];

    public static bool Fits(NamedTable table) =>
        table.Has("function") && Groups.Any(group => table.HasAny(group.Prefix + "tags", group.Prefix + "model"));

    private static IEnumerable<ColumnSpec> ColumnsOf(ColumnGroup group)
    {
        // French and Spanish put the subsystem last: "Modèle capteur".
        string Named(string what) =>
            group.Role is null ? what : $"{group.Names}({what})|({what})(du|de|des|del)?{group.Names}";
        var prefix = group.Prefix;
        yield return new(
            prefix + "tags",
            Named(group.Role is null ? $"{EquipmentList.TagNames}|{Tags}" : Tags),
            group.Names
        );
        yield return new(prefix + "model", Named(Model), group.Role is null ? "" : Named("typ[eo]?"));
        yield return new(prefix + "voting", Named(Voting));
        yield return new(prefix + "beta", Named(Beta));
        yield return new(prefix + "test_interval", Named(Interval));
        yield return new(prefix + "test_coverage", Named(Coverage));
        yield return new(prefix + "mttr", Named($"(mttr|repairtime){TimeUnit}"));
        yield return new(
            prefix + "response_time",
            Named($"((response|reaction|closing|stroke)time|reaktionszeit|tempsdereponse){TimeUnit}")
        );
        if (group.Role is null or FinalElement)
        {
            yield return new(prefix + "partial_stroke_interval", Named(PartialInterval));
            yield return new(prefix + "partial_stroke_coverage", Named("(pst|pvst|partialstroke(test)?)coverage"));
        }

        if (group.Role is not null)
        {
            yield return new(prefix + "sheet_pfd", Named("pfd(avg)?"));
        }
    }
}
