using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Fmeda;
using Parapet.Formats.Devices.Worksheets;
using Parapet.Formats.Fis;
using Parapet.Formats.Tests.Tables;
using Parapet.Formats.Text;

namespace Parapet.Formats.Tests.Devices.Worksheets;

/// <summary>
/// Most sheets here describe two relays of 50 FIT: 30% weld, of which 90% is detected, and 70% drop out safely.
/// </summary>
public sealed partial class WorksheetTests
{
    private const string Header = "Component,Failure mode,Qty,Rate (FIT),Mode share,Effect,DC\n";
    private const string Rows = "K1,welded,2,50,30%,Dangerous,90%\nK1,open,2,50,70%,Safe,0\n";

    [Theory]
    [InlineData(Header + Rows)]
    [InlineData(
        "Relay board\nRev,B\n\n"
            + Header
            + "Outputs,,,,,,\n"
            + Rows
            + "Total,,,100,,,\nSFF,97%\nPrepared by,the designer\n"
    )]
    [InlineData(Header + Rows + ",,,50,,,\n")]
    [InlineData(
        Header + "K1,welded,２,５０,３０％,Dangerous,９０％\nK1,open,２,５０．０,７０％,Safe,０\nTotal,,,１００,,,\n"
    )]
    [InlineData("Part,Rate （FIT）,Effect,DC （％）\nK1,３０,D,９０\nK1,７０,S,０")]
    [InlineData("Part,Failure rate,Effect,DC\nK1,３０ FIT,D,０．９\nK1,７０ FIT,S,０")]
    [InlineData(
        Header
            + Rows
            + "Subtotal outputs,,,100\n"
            + Header
            + "J1,open,1,5,100%,No part\nSubtotal,,,5\nGrand total,,,105"
    )]
    [InlineData(Header + "K1,welded,2,50,30%,Dangerous,90%\n,open,,,70%,Safe,\n")]
    [InlineData("effect;DC [%];λ [1/h];Distribution [%];Ref. des.;Quantity\nD;90;5,0E-08;30;K1;2\nS;0;5,0E-08;70;K1;2")]
    [InlineData(
        "Part|Mode|Rate per million hours|Alpha|Class|Diagnostic coverage\nK1|a|0.1|0.3|D|0.9\nK1|b|0.1|0.7|fail safe|0"
    )]
    [InlineData(
        "component,failure_mode,lambda_fit,failure_effect,diagnostic_coverage\nK1,a,30,dangerous,0.9\nK1,b,70,safe,0"
    )]
    [InlineData(
        "Item,Failure rate,Category\nK1,3 FIT,DU\nK1,2.7e-8 /h,Dangerous detected\nK1,0.07 per 1e6 h,Safe (undetected)"
    )]
    [InlineData("Item,Failure rate,Unit,Category\nK1,3,FIT,DU\nK1,2.7e-8,1/h,DD\nK1,0.07,fpmh,SU")]
    [InlineData("Item,Failure rate,Category\n,[FIT],\nK1,3,DU\nK1,27,DD\nK1,70,SU")]
    [InlineData(
        "Item,Rate (FIT),Local effect,Classification\nK1,3,trip is lost,DU\nK1,27,alarm,DD\nK1,70,No effect,SU"
    )]
    [InlineData(
        "Component,λSD (FIT),λSU (FIT),λDD (FIT),λDU (FIT),λD (FIT),Total "
            + "(FIT)\nK1,-,70,27,3,30,100\nTotal,0,70,27,3,30,100"
    )]
    [InlineData("Component,Qty,lambda_SU [FIT],lambda_DD [FIT],lambda_DU [FIT]\nK1,2,35,13.5,1.5")]
    [InlineData("Component,Qty,Base rate (FIT),SU (FIT),DD (FIT),DU (FIT)\nK1,2,50,70,27,3")]
    [InlineData("Component,Failure rate (FIT),,\n,SU,DD,DU\nK1,70,27,3")]
    [InlineData("Component,λS (FIT),λD (FIT),DC\nK1,,30,90%\nK1,70,,")]
    [InlineData("Part,Qty,Base rate (FIT),Mode %,Mode rate (FIT),Effect,DC\nK1,2,50,30%,30,D,90%\nK1,2,50,70%,35,S,")]
    [InlineData("Part,Base rate (FIT),Failure mode rate (FIT),Effect,DC\nK1,100,30,D,90%\nK1,100,70,S,")]
    [InlineData("Part,Rate (FIT),Effect,DC,λDU (FIT)\nK1,30,D,90%,3.0\nK1,70,S,,")]
    [InlineData("Part,Expert 1 (FIT),Expert 2 (FIT),Effect,DC\nK1,20,40,D,90%\nK1,70,70,S,")]
    [InlineData(
        "Bauteil;Ausfallart;Anzahl;Ausfallrate [FIT];Anteil;Auswirkung;DC\nK1;a;2;50;30 "
            + "%;gefährlich;90%\nK1;b;2;50;70%;S;"
    )]
    [InlineData("Component,λSU (FIT),λDD (FIT),λDU (FIT)\nPTC,70,0,1\nDC,0,27,2\nTotal relays,70,27,3\nDC,,,90%")]
    [InlineData(
        "Part,Base failure rate (FIT),Mode %,Failure rate (FIT),Effect,DC\nK1,100,30%,30,D,90%\nK1,100,70%,70,S,"
    )]
    [InlineData("Part,Rate (FIT),Effect,Detected?\nK1,3,D,No\nK1,27,D,Yes\nK1,70,S,No")]
    public void The_same_relays_written_another_way_give_the_same_rates(string text)
    {
        var notes = new Notes();
        AssertRelays(Read(text, notes));
        Assert.Empty(notes.Warnings);
    }

    [Fact]
    public void A_workbook_is_read_with_its_merged_headers_and_cells_and_numbers_as_text() =>
        AssertRelays(
            Read(
                Xlsx.Of(
                    ("Cover", "Relay board", ""),
                    (".old", "Component|Rate (FIT)|Effect\nK1|5|DU", ""),
                    (
                        "FMEDA",
                        "Board\nComponent|Failure rate "
                            + "(FIT)||Share|Effect|DC\n|Base|Mode\n"
                            + "K1|'100,0|=30|30%|D|90%\n||=70|70%|S\nTotal|100|=100",
                        "A1:F1 A2:A3 B2:C2 D2:D3 E2:E3 F2:F3 A4:A5 B4:B5"
                    )
                )
            )
        );

    [Fact]
    public void A_file_is_read_once_for_the_same_options_and_gives_its_notes_each_time()
    {
        var file = InputFile.FromText("t.csv", "Part,Rate,Qty,Effect\nK1,50,,DU\nK2,1,2,DU");
        Worksheet In(double hours, Notes notes) =>
            Worksheet.Read("k", file, new WorksheetOptions { UnitHours = hours }, notes);
        var again = new Notes();
        Assert.Same(In(1e9, new Notes()), In(1e9, again));
        Assert.Equal("quantity-missing", Assert.Single(again.Warnings).Code);
        Close.To(50e-6, In(1e6, new Notes()).Part.Modes[0].Rate.PerHour);
    }

    [Fact]
    public void An_old_binary_workbook_is_read() =>
        AssertRelays(Read(InputFile.Read(Repository.PathOf("tests/Parapet.Formats.Tests/Fixtures/relay.xls"))));

    [Theory]
    [InlineData("Rate (FIT)", 1e9)]
    [InlineData("FITs", 1e9)]
    [InlineData("λ [10⁻⁹/h]", 1e9)]
    [InlineData("λ (×10^-6 /h)", 1e6)]
    [InlineData("Rate (1E-06/h)", 1e6)]
    [InlineData("Rate (x1e-6 per hour)", 1e6)]
    [InlineData("Failures per 10⁶ hours", 1e6)]
    [InlineData("Rate (/1e6 h)", 1e6)]
    [InlineData("Rate (per 1,000,000 h)", 1e6)]
    [InlineData("Rate (f/Mh)", 1e6)]
    [InlineData("Rate, FIT (per 10^9 h)", 1e9)]
    [InlineData("λ (h⁻¹)", 1)]
    [InlineData("λ [1/hr]", 1)]
    [InlineData("Failure rate /h", 1)]
    [InlineData("RatePerHour", 1)]
    [InlineData("Rate (per year)", 8760)]
    public void The_unit_is_taken_from_the_header(string header, double hours) =>
        Close.To(0.5 / hours, Read($"Part;{header};Effect\nK1;0.5;DU").Rates.Du.PerHour);

    [Theory]
    [InlineData(
        "Part,Rate (FIT),Effect,DC,Proof test coverage,Test method\nA,100,D,90%,50%,manual\nB,10,D,,,none given",
        0.25
    )]
    [InlineData("Part,Rate (FIT),Effect,Revealed by proof test?\nA,30,DU,yes\nB,10,DU,no", 0.75)]
    [InlineData("Part,Rate (FIT),Effect,PTC (%),Test reliability\nA,30,DU,90,0.5", 0.45)]
    public void Coverage_counts_only_what_diagnostics_leave(string text, double expected) =>
        Close.To(
            expected,
            Assert.Single(DeviceAnalysis.Run(Read(text), AnalysisContext.Default).Tests).Value.Ptc.Value
        );

    [Fact]
    public void Words_and_ranges_give_a_range_and_the_pessimistic_rate()
    {
        var result = DeviceAnalysis.Run(
            Read("Part,Rate (FIT),Effect,Test\nA,10-30,DU,60-80%\nB,low,DU,very high\nC,5 to 10,DU,0"),
            AnalysisContext.Default
        );
        var test = result.Tests["Test"];
        Close.To(30 + 35 + 10, result.Rates.Du.Fit);
        Assert.Null(test.Ptc);
        Assert.Equal(((10 * 0.6) + (15 * 0.8)) / 35, test.FuzzyPtcRange[0], 0.03);
        Assert.Equal(((30 * 0.8) + (35 * 0.95)) / 70, test.FuzzyPtcRange[1], 0.03);
    }

    [Fact]
    public void Damaged_worksheets_are_read_or_refused() =>
        Fuzz.Run(
            [
                Header + Rows + "Total,,,100,,,\n",
                "Part;Expert 1 (FIT);Expert 2 (FIT);Type;Test %\nK1;2,5;10-30;FTC;90\nK2;low;1.200;LCP;high",
                "Component,Failure rate (10^-6/h),,,Base rate "
                    + "(FIT),Qty\n,SU,DD,DU\nK1,0.07,0.027,0.003,50,2\nSum,0.07,,,,",
            ],
            600,
            text =>
                Assert.True(double.IsFinite(DeviceAnalysis.Run(Read(text), AnalysisContext.Default).Rates.Du.PerHour))
        );

    private static Device Read(string text, Notes notes = null) => Read(InputFile.FromText("t.csv", text), notes);

    private static Device Read(InputFile file, Notes notes = null)
    {
        var sheet = Worksheet.Read("relays", file, new WorksheetOptions(), notes ?? new Notes());
        return new Device("relays", [sheet.Part with { Fuzzy = RevealingSystems.BuiltIn }]);
    }

    private static void AssertRelays(Device device)
    {
        var rates = device.Rates;
        Assert.Equal(
            [0, 70, 27, 3],
            new[] { rates.Sd, rates.Su, rates.Dd, rates.Du }.Select(rate => Math.Round(rate.Fit, 6))
        );
    }
}
