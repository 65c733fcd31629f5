using Parapet.Formats.Tables;

namespace Parapet.Formats.Imports.Scenarios;

/// <summary>The columns of a HAZOP or LOPA worksheet, in English, German, French, Spanish and Norwegian.</summary>
internal static class ScenarioColumns
{
    private const string Id = "(no|nr|num|number|id|ref|reference)";
    private const string Text = "(description|desc|beschreibung|descripcion|beskrivelse|name|text)";
    private const string Node = "((hazop|study)?node|knoten|noeud|nœud|nodo)";
    private const string Deviation = "(deviations?|abweichung(en)?|derives?|desviacion(es)?|avvik)";
    private const string Guideword = "(guidewords?|keyword|leitwort|motguide|motcle|palabraguia|ledeord)";
    private const string Parameter = "(parameters?|parametre|parametro|variable|property)";
    private const string Cause =
        "((possible|potential|initiating|initial|mogliche)?(causes?|ursachen?|causas?"
        + "|arsak(er)?)(possibles?)?|initiatingevents?|ie"
        + "|auslosendesereignis|ausloser|evenementinitiateur|eventoiniciador)";
    private const string Consequence =
        "((possible|potential|unmitigated|mogliche)?(consequences?|auswirkung(en)?|folgen?|konsequenz(en)?"
        + "|consecuencias?|konsekvens(er)?)"
        + "|impactevent|hazardousevent)";
    private const string Frequency = "(frequency|freq|likelihood|rate|haufigkeit|frequence|frecuencia|frekvens)";
    private const string PerYear = "(events)?((per|pro|par)?1?(y|yr|year|a|jahr|an))?";
    private const string Tolerable = "(tolerable|target|acceptable|allowable|tolerierbare|zulassige|akseptabel)";
    private const string Layer =
        "(ipls?|(independent)?protection(layers?)|layers?(ofprotection)?|pl|schutzebenen?|schutzschicht(en)?"
        + "|barrieres?(desecurite)?|barriers?|capas?(deproteccion)?)";
    private const string Safeguard =
        "((existing|current|vorhandene)?(safeguards?|protections?|controls|schutzmasnahmen?"
        + "|schutzmassnahmen?|gegenmassnahmen?|gegenmasnahmen?"
        + "|sauvegardes?|salvaguardas?)(existantes)?)";
    private const string Category =
        "(bpcs|dcs|basicprocesscontrol(system)?|(critical)?alarms?(and)?(operator)?(response|action|intervention|etc)?"
        + "|operator(response|action|intervention)"
        + "|psv|prv|(pressure)?relief(valves?|devices?)?|bund|dike|dyke|(general)?processdesign"
        + "|(ipl)?(additional|other)(mitigation|ipls?|layers?)[a-z]*"
        + "|(existing)(sif|sis|trip))";
    private const string Sif = "(sif|sis|ipf|safety(instrumented)?function|sicherheitsfunktion|fis)";
    private const string Enabling = "(enabling[a-z]*|timeatrisk[a-z]*|usefactor)";
    private const string Modifier = "(conditionalmodifiers?|modifiers?|cm)";
    private const string Chance =
        "(p|prob|probability|probabilityof|wahrscheinlichkeit|probabilite(de|d)?|probabilidadde)";
    private const string Condition =
        "((immediate|delayed)?ignition|ign|occupancy|occ|(personnel)?presen(ce|t)|exposure|fatal(ity"
        + "|injury)?|injury|vulnerability|explosion"
        + "|zund(ung|wahrscheinlichkeit)|aufenthalt(swahrscheinlichkeit)?|anwesenheit|inflammation|ignicion"
        + "|ocupacion|presencia)";
    private const string Wanted = "(required|req|reqd|target|erforderlicher?|requis|requerido)";
    private const string Host = "(" + Layer + "|" + Safeguard + "|" + Category + ")?[0-9]*";

    /// <summary>
    /// A column's attributes come before the column itself, whose loose names take all under its heading.
    /// </summary>
    public static IReadOnlyList<ColumnSpec> All { get; } =
    [
        new(
            "scenario",
            $"(scenario|szenario|escenario|lopa|hazopcase){Id}|(id)?hazopcase",
            $"{Id}|(hazop|item|case|row){Id}|scenario|szenario|escenario|item|case|lfdnr|pos"
        ),
        new("node", $"({Deviation})?{Node}({Text})?", $"{Node}{Id}|equipment|section|system|unit|anlagenteil"),
        new("deviation", $"(process)?{Deviation}({Text})?"),
        new("parameter", $"({Deviation})?{Parameter}"),
        new("guideword", $"({Deviation})?{Guideword}"),
        new("cause", $"{Cause}({Text})?"),
        new("cause_where", $"{Cause}({Node}|{Parameter}|{Guideword})") { Repeats = true },
        new("cause_type", $"{Cause}(type|category|class)"),
        new("cause_tags", $"{Cause}tags?"),
        new("consequence", $"{Consequence}({Text})?", $"scenario{Text}|scenario|hazard|effects?"),
        new("consequence_where", $"{Consequence}({Node}|{Parameter}|{Guideword})") { Repeats = true },
        new(
            "severity",
            "",
            $"({Consequence})?(severity|sev|schwere(grad)?|schadensausmass?|gravite|gravedad|severidad"
                + $"|alvorlighet)(level|category|cat|class)?|{Consequence}(category|cat|class|level)|s"
        ),
        new(
            "tolerable",
            $"(tmel|tef|rtc|tf|{Tolerable}(mitigated)?(event|risk)?{Frequency}|{Frequency}(tolerable|cible"
                + $"|acceptable|objetivo)|risktolerance(criteri(a|on))?|tolerablerisk|tolerable){PerYear}"
        ),
        new(
            "frequency",
            $"(ief|icl|icf|({Cause}|initiation|initiating){Frequency}|{Frequency}(of|de|dela|del)?{Cause}"
                + $"|eintrittshaufigkeit){PerYear}",
            $"{Frequency}{PerYear}"
        ),
        new("sheet_unmitigated", $"(uef|uel|unmitigated(event|consequence)?{Frequency}){PerYear}"),
        new(
            "sheet_frequency",
            $"(mel|mef|iel|(total)?(mitigated|intermediate|residual|resulting)(event|consequence)?{Frequency}"
                + $"|resthaufigkeit|frequenceresiduelle){PerYear}"
        )
        {
            Repeats = true,
        },
        new(
            "sheet_rrf",
            $"({Sif})?({Wanted}({Sif})?(rrf|riskreduction(factor)?)|rrf{Wanted})|(risk|lopa|rrf)gap",
            "rrf"
        ),
        new("sheet_pfd", $"({Sif})?({Wanted}({Sif})?pfd(avg)?|pfd(avg)?{Wanted})"),
        new("sheet_sil", $"({Sif})?({Wanted}sil|sil{Wanted})", $"({Sif})?(sil|integritylevel)"),
        new("process_safety_time", "processsafetytime|prozesssicherheitszeit", "pst"),
        new("sif_pfd", $"{Sif}pfd(avg)?|pfd(avg)?{Sif}"),
        new("sif", $"(proposed|new)?{Sif}({Id}|tag|name)?"),
        new("layer_pfd", $"{Host}pfd(avg)?[0-9]*|pfd(of|for)?{Host}") { Repeats = true },
        new("layer_rrf", $"({Layer}|{Safeguard}|{Category})[0-9]*rrf[0-9]*|rrf[0-9]+") { Repeats = true },
        new("layer_credits", $"{Host}credits?[0-9]*") { Repeats = true },
        new("layer_type", $"({Layer}|{Safeguard})[0-9]*(type|category)[0-9]*", "type[0-9]*") { Repeats = true },
        new("layer_tags", $"({Layer}|{Safeguard}|{Category})[0-9]*tags?[0-9]*", "tags?(no)?[0-9]*") { Repeats = true },
        new("layer_counts", "isipl|iplyn|credited|independent|validipl") { Repeats = true },
        new(
            "action",
            $"({Safeguard})?(recommendations?|actions?(required|items?)?|empfehlung(en)?|recommandations?"
                + "|recomendacion(es)?|anbefaling(er)?|tiltak)",
            "massnahmen?|masnahmen?"
        )
        {
            Repeats = true,
        },
        new(
            "remarks",
            $"({Safeguard})?(remarks?|comments?|notes?|otherinfo|bemerkung(en)?|kommentar(e|er)?"
                + "|commentaires?|observaciones)"
        )
        {
            Repeats = true,
        },
        new(
            "probability",
            $"({Enabling}|{Modifier})[0-9]*(probability|prob|p|value|factor)[0-9]*",
            "(probability|prob|p|value|factor)[0-9]*"
        )
        {
            Repeats = true,
        },
        new("enabling", $"({Chance})?{Enabling}[0-9]*", "enabling.*") { Repeats = true },
        new("modifier", $"({Chance})?{Condition}({Chance}|factor)?|{Modifier}[0-9]*({Text})?", "conditionalmodifier.*")
        {
            Repeats = true,
        },
        new(
            "layer",
            $"({Layer}|{Category})[0-9]*({Text})?[0-9]*",
            $"(ipls?|(independent)?protectionlayers?|layersofprotection)(?!.*(total|gap)).+"
        )
        {
            Repeats = true,
        },
        new("safeguard", $"(nonipl|other)?{Safeguard}[0-9]*({Text})?") { Repeats = true },
        new("description", "", Text),
    ];

    public static bool Fits(NamedTable table) => IsWorksheet(table) || IsCriteria(table);

    /// <summary>A table of severities with their tolerable frequencies, such as stands on a sheet of its own.</summary>
    public static bool IsCriteria(NamedTable table) =>
        table.Has("severity") && table.Has("tolerable") && !table.HasAny("cause", "frequency", "deviation", "scenario");

    private static bool IsWorksheet(NamedTable table) =>
        table.Has("cause") && table.HasAny("consequence", "deviation", "guideword", "frequency");
}
