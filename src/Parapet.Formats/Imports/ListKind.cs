using Parapet.Formats.Drafts;
using Parapet.Formats.Imports.Registers;
using Parapet.Formats.Imports.Scenarios;
using Parapet.Formats.Lists;
using Parapet.Formats.Tables;

namespace Parapet.Formats.Imports;

/// <summary>A kind of table that can be imported.</summary>
/// <param name="Kind">What it becomes.</param>
/// <param name="Columns">The columns that it may have.</param>
/// <param name="Fits">Whether a header has those that it needs.</param>
/// <param name="Read">Reads its sheets as the sections of a study.</param>
internal sealed record ListKind(
    DraftKind Kind,
    IReadOnlyList<ColumnSpec> Columns,
    Func<NamedTable, bool> Fits,
    Func<IReadOnlyList<ListSource>, DraftKeys> Read
)
{
    /// <summary>Of kinds that explain a header equally well, the earliest is taken.</summary>
    public static IReadOnlyList<ListKind> All { get; } =
    [
        new(DraftKind.Permits, PermitList.Columns, PermitList.Fits, sheets => new PermitList(sheets[0]).Read()),
        new(DraftKind.Equipment, EquipmentList.Columns, EquipmentList.Fits, sheets =>
            new EquipmentList(sheets[0]).Read()
        ),
        new(DraftKind.Devices, CertificateList.Columns, CertificateList.Fits, sheets =>
            new CertificateList(sheets[0]).Read()
        ),
        new(DraftKind.Functions, RegisterColumns.All, RegisterColumns.Fits, sheets =>
            new FunctionRegister(sheets[0]).Read()
        ),
        new(DraftKind.Scenarios, ScenarioColumns.All, ScenarioColumns.Fits, ScenarioSheets.Read),
        new(DraftKind.Areas, AreaList.Columns, AreaList.Fits, sheets => new AreaList(sheets[0]).Read()),
    ];

    public string Name => Kind.ToString().ToLowerInvariant();
}
