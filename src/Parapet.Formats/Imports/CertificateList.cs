using Parapet.Core.Findings;
using Parapet.Formats.Drafts;
using Parapet.Formats.Lists;
using Parapet.Formats.Tables;

namespace Parapet.Formats.Imports;

/// <summary>Reads a list of certificates or data sheets. Each row is a device of its own.</summary>
internal sealed class CertificateList(ListSource source)
{
    public const string ProofTest = "proof test";
    public const string PartialStroke = "partial stroke";

    private const string Lambda = "(λ|lambda|l|failurerates?|rate|ausfallrate|taux)?";
    private const string Unit = "(failures?)?(rate)?((in)?fits?|fpmh|per[a-z0-9]+|1?(h|hr|hour))?";

    private static readonly string[] Categories = ["sd", "su", "dd", "du", "high", "low", "no_effect", "annunciation"];
    private static readonly WordMeaning[] Types = [new("A", "typea typa simple"), new("B", "typeb typb complex")];

    private readonly Notes notes = source.Notes;

    public static IReadOnlyList<ColumnSpec> Columns { get; } =
    [
        new(
            "model",
            "(device|instrument|equipment|product)?(model|modell|modele|modelo)(no|nr|number|name)?|(make"
                + "|manufacturer)(and)?model|typbezeichnung",
            "(device|product|equipment|instrument)(name|id)?|gerat|produkt|appareil|equipo|name|component|item|element"
        ),
        new("manufacturer", "manufacturer|vendor|make|maker|supplier|hersteller|fabricant|fabricante|produsent"),
        new("variant", "variant|application|configuration|option|version|operatingmode|anwendung"),
        new(
            "description",
            "(device|product)?(description|desc)|beschreibung|bezeichnung|designation",
            "kind|category|service"
        ),
        new(
            "type",
            "(element|hardware|hw|iec|iec61508)?typ[eo]?(ab|aorb)|(element|hardware|hw|iec|iec61508)typ[eo]?",
            "(device|gerate)?typ[eo]?"
        ),
        new(
            "systematic_capability",
            "sc(level)?|sys(tematic)?(cap|capability|integrity)|systematische(eignung|fahigkeit)|capacitesystematique",
            "silcapab(le|ility)"
        ),
        new("hardware_capability", "(hardware|hw|architectural|architecture)(capability|sil|constraints?)"),
        new("sd", $"{Lambda}(sd|(fail)?safedetected){Unit}"),
        new("su", $"{Lambda}(su|(fail)?safeundetected){Unit}"),
        new("dd", $"{Lambda}(dd|(fail)?dangerousdetected){Unit}"),
        new("du", $"{Lambda}(du|(fail)?dangerousundetected){Unit}"),
        new("safe", $"(λ|lambda)(s|safe){Unit}|(fail)?safe{Unit}"),
        new("dangerous", $"(λ|lambda)(d|dangerous){Unit}|(fail)?dangerous{Unit}"),
        new("high", $"(λ|lambda|fail)(h|high){Unit}"),
        new("low", $"(λ|lambda|fail)(l|low){Unit}"),
        new("no_effect", $"{Lambda}(ne|noeffect){Unit}"),
        new("annunciation", $"{Lambda}(au|annunciation){Unit}"),
        new("pfd", "pfd(avg|average|g)?"),
        new("pfd_test_interval", "(pfd|proof)?testinterval|t1|ti|tproof|prufintervall"),
        new("test_coverage", "ptc|cpt|(proof|full(stroke)?)?testcoverage|pruftiefe|prufabdeckung|couverturedetest"),
        new("partial_stroke_coverage", "(pst|pvst|partial(valve)?stroke(test)?)(ptc|coverage)|ptc(pst|pvst)"),
        new(
            "useful_life",
            "(useful|service)?life(time)?|usefullife(time)?years|gebrauchsdauer|nutzungsdauer"
                + "|dureedevie(utile)?|vidautil|levetid"
        ),
        new(
            "certificate",
            "(sil)?(certificate|cert|zertifikat|certificat|certificado|sertifikat)s?(no|nr|number|ref|reference|id)?",
            "(fmeda)?report(no|number)?|reference|(data)?source"
        ),
        new("sheet_sff", "sff|safefailurefraction"),
        new("sheet_dc", "dc|dcd|diagnosticcoverage"),
    ];

    public static bool Fits(NamedTable table) => table.Has("model") && table.HasAny("du", "dangerous", "pfd");

    public DraftKeys Read()
    {
        source.Figures.StandIn([
            .. Categories,
            "safe",
            "dangerous",
            "pfd",
            "test_coverage",
            "useful_life",
            "sheet_sff",
        ]);
        ReleaseTypeOfProse();
        var rows = new List<CertificateRow>();
        source.ForEachRow("model", row =>
        {
            // A further variant of a model stands under it, with the name left blank.
            var continues = source[row, "model"].IsBlank && !source[row, "variant"].IsBlank && rows.Count > 0;
            rows.Add(
                continues ? rows[^1] with { Row = row } : new CertificateRow(row, row, source.NameOf(row, "model"))
            );
        });

        var devices = new DraftKeys();
        var byModel = rows.ToLookup(row => Heading.Fold(row.Model));
        var byRow = rows.ToDictionary(row => row.Row);
        byRow.Keys.ForEachOrRefuse(row =>
        {
            var name = NameOf(byRow[row], [.. byModel[Heading.Fold(byRow[row].Model)]]);
            var keys = Read(byRow[row], name);
            if (devices.Values.TryGetValue(name, out var earlier) && earlier.ToString() != keys.ToString())
            {
                throw source[row, "model"]
                    .Refusal($"{Words.Quote(name)} is in an earlier row too, with other values; name each apart");
            }

            devices.Entry(name, keys, source.Leftovers(row));
            source.NoteResult(row, "sheet_sff", StatedMeasure.Sff, name);
            source.NoteResult(row, "sheet_dc", StatedMeasure.DiagnosticCoverage, name);
        });
        return new DraftKeys().Map("devices", devices);
    }

    // "Type" is as often "pressure transmitter" as A or B.
    private void ReleaseTypeOfProse()
    {
        if (
            source.Table.HeadingOf("type") is { } heading
            && !source.Table.IsChosen(heading)
            && !source.Rows.Any(row => row[heading.Column].TryMeaning(Types) is not null)
        )
        {
            source.Table.Release(heading);
            if (!source.Table.Has("description"))
            {
                source.Table.Reassign(heading, "description");
            }

            if (
                source.Table.Unread.FirstOrDefault(other =>
                    source.Rows.Any(row => row[other.Column].TryMeaning(Types) is not null) && other.Key.Contains("typ")
                ) is
                { } real
            )
            {
                source.Table.Reassign(real, "type");
            }
        }
    }

    private string NameOf(CertificateRow row, List<CertificateRow> sameModel)
    {
        bool Differs(Func<CertificateRow, string?> text) => sameModel.DistinctBy(text).Count() > 1;
        string? Maker(CertificateRow each) => source.Text(each.Head, "manufacturer");
        string? Variant(CertificateRow each) => source.Text(each.Row, "variant");
        var name = Differs(Maker) ? $"{Maker(row)} {row.Model}".Trim() : row.Model;
        return Differs(Variant) && Variant(row) is { } variant ? $"{name} ({variant})" : name;
    }

    private DraftKeys Read(CertificateRow certificate, string name)
    {
        var row = certificate.Row;
        SheetRow Giving(string key) => source[row, key].IsBlank ? certificate.Head : row;
        var type = source[Giving("type"), "type"];
        string?[] about =
        [
            source.Text(certificate.Head, "manufacturer"),
            source.Text(Giving("description"), "description"),
            source.Text(row, "variant"),
        ];
        var rates = Rates(row, name);
        var keys = new DraftKeys()
            .Text("description", string.Join(", ", about.OfType<string>()))
            .Text("certificate", source.Text(Giving("certificate"), "certificate"))
            .Yaml("type", type.IsEmpty() ? null : type.Meaning(Types, "type of element"))
            .Yaml("systematic_capability", Capability(Giving("systematic_capability"), "systematic_capability"))
            .Yaml("useful_life", source.Figures.Duration(Giving("useful_life"), "useful_life"))
            .Map("rates", rates);
        if (rates.Count == 0)
        {
            var pfd = source.Figures.Fraction(row, "pfd") ?? throw MissingRate(row);
            keys.Yaml("pfd", pfd)
                .Yaml("pfd_test_interval", source.Figures.Duration(row, "pfd_test_interval"))
                .Yaml("hardware_capability", Capability(row, "hardware_capability"));
        }
        else if (!source[row, "pfd"].IsEmpty() || !source[row, "hardware_capability"].IsEmpty())
        {
            notes.Assume("Where a row has failure rates, they are used, and its PFD and hardware capability are not.");
        }

        var tests = new DraftKeys()
            .Yaml(ProofTest, source.Figures.Fraction(row, "test_coverage"))
            .Yaml(PartialStroke, source.Figures.Fraction(row, "partial_stroke_coverage"));
        return keys.Map("tests", tests);
    }

    private string? Capability(SheetRow row, string key)
    {
        var cell = source[row, key];
        if (cell.IsEmpty())
        {
            return null;
        }

        var level = cell.Sil() ?? throw cell.Refusal($"{Words.Quote(cell.Text)} is no level; write one from 1 to 4");
        return level == 0 ? null : ListFigures.Write(level);
    }

    private InputException MissingRate(SheetRow row) =>
        source[row, Array.Find(["du", "dangerous", "pfd"], source.Table.Has) ?? "model"]
            .Refusal("the device has neither a dangerous undetected rate nor a PFD; write one");

    // None if the row has no rate at all. A total stands in for its parts only where they are missing.
    private DraftKeys Rates(SheetRow row, string name)
    {
        var given = Categories.ToDictionary(key => key, key => source.Figures.Rate(row, key));
        given["su"] ??= Remainder(row, "safe", given["sd"]);
        if (given["du"] is null && Remainder(row, "dangerous", given["dd"]) is { } undetected)
        {
            given["du"] = undetected;
            notes.Warn(
                ListWarning.AssumedValue,
                name,
                "It has no λDU, so all of λD that is not λDD counts as undetected.",
                row.Place
            );
        }

        var rates = new DraftKeys();
        foreach (var (key, rate) in given)
        {
            rates.Yaml(key, rate);
        }

        return rates.Count == 0 || given["du"] is not null ? rates : throw MissingRate(row);
    }

    private string? Remainder(SheetRow row, string totalKey, string? detected)
    {
        var total = source.Figures.Rate(row, totalKey);
        if (total is null || detected is null)
        {
            return total;
        }

        var fit = Core.Quantities.Rate.Parse(total).Fit - Core.Quantities.Rate.Parse(detected).Fit;
        return fit > -1e-9
            ? $"{ListFigures.Write(Math.Round(Math.Max(fit, 0), 9))} FIT"
            : throw source[row, totalKey].Refusal("this total is less than its detected part; correct one of them");
    }

    /// <summary>A row, the one that names its model, and that name.</summary>
    private sealed record CertificateRow(SheetRow Row, SheetRow Head, string Model);
}
