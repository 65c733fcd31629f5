using Parapet.Core.Findings;
using Parapet.Core.Sil;
using Parapet.Formats.Functions;
using Parapet.Formats.Text;

namespace Parapet.Formats.Tests.Functions;

public class FieldRecordsReaderTests
{
    [Theory]
    [InlineData("Device,Devices,Time in service (years),Failures,Never detected\nvalve,40,12.5,5,1")]
    [InlineData("Survey of 2026\n\nNever detected;Found by test;Years in service;Population;Model\n1;4;12,5;40;valve")]
    [InlineData("units,service time,du failures,found by test\n40,150 months,5,4")]
    [InlineData("Devices,Time in service (total years),Failures,Never detected\n40,500,5,1")]
    [InlineData("Devices,Device-hours,Failures,Never detected\n40,4380000,5,1")]
    [InlineData(
        "Device,Devices,Time in service [y],Failures,Never detected\nvalve,30,10,3,0\nvalve,10,20,2,1\nTotal,40,,5,1"
    )]
    [InlineData("Devices,Years,Failures,Never detected\n30,10,3,0\n10,20,2,1\n40,30,5,1")]
    public void Each_way_of_keeping_the_records_gives_the_same_counts(string text)
    {
        var record = Assert.Single(Read(text));

        Assert.Equal(
            ("valve", 500, 5, 1),
            (record.Device, record.Service.Years, record.Failures, record.NeverDetected)
        );
    }

    [Fact]
    public void What_was_not_counted_is_not_zero()
    {
        var estimate = FieldEstimate.Of(Read("Devices,Mission time (y),Never detected\n100,10,2")[0]);

        Close.To(2 / (100 * 10 * 8760.0), estimate.Dn.Estimate.PerHour);
        Assert.Equal((null, null), (estimate.Du, estimate.Coverage));
    }

    [Theory]
    [InlineData("Time in service,Failures\n10,1", "valve.csv:1:1", "does not say the unit")]
    [InlineData("Time in service (1000 h),Failures\n10,1", "valve.csv:1:1", "scale")]
    [InlineData("Years,Failures,Device\n10,,valve", "valve.csv:2:2", "0 if there were none")]
    [InlineData("Years,Failures\n10,1.5", "valve.csv:2:2", "whole number")]
    [InlineData("Years,Failures\n-10,1", "valve.csv:2:1", "time in service")]
    [InlineData("Devices,Hours,Failures\n40,4380000,5", "valve.csv:2:2", "Total time in service")]
    [InlineData("Years,Failures\n0,0", "valve.csv:2", "no rate follows")]
    [InlineData("Years,Failures,Never detected\n10,1,2", "valve.csv:2:2", "together")]
    [InlineData("Years,Failures,Found by test,Never detected\n10,5,1,2", "valve.csv:2:2", "together")]
    [InlineData("Years,Found by test\n10,1", "valve.csv:1", "no column counts all")]
    [InlineData("Years,Failures\n", "valve.csv:1", "no records")]
    public void Doubtful_records_are_refused_at_their_cell(string text, string place, string advice)
    {
        var message = Assert.Throws<InputException>(() => Read(text)).Message;

        Assert.StartsWith(place, message);
        Assert.Contains(advice, message);
    }

    [Fact]
    public void Pooling_loses_no_count_that_another_file_lacks()
    {
        string[] files = ["Years,Failures\n10,3", "Years,Never detected\n20,2", "Years,Failures\n5,1"];

        var pooled = FieldRecord.Pooled(files.SelectMany(Read));

        Assert.Equal(
            [(15, 4, null), (20, null, 2)],
            pooled.Select(one => (one.Service.Years, one.Failures, one.NeverDetected))
        );
    }

    [Theory]
    [InlineData("VALVE.")]
    [InlineData("ｖａｌｖｅ")]
    public void Names_that_differ_only_in_form_are_called_out(string name)
    {
        var notes = new Notes();

        FieldRecordsReader.Read(
            InputFile.FromText("records.csv", $"Device,Years,Failures\nvalve,10,0\n{name},10,3"),
            notes
        );

        Assert.Equal("field-names-alike", Assert.Single(notes.Warnings).Code);
    }

    [Fact]
    public void Damaged_records_are_refused_or_estimated() =>
        Fuzz.Run([File.ReadAllText(Repository.PathOf("examples/functions/field-records.csv"))], 80, text =>
            Assert.All(Read(text), record => Assert.False(FieldEstimate.Of(record).Du?.Upper.PerHour <= 0))
        );

    private static IReadOnlyList<FieldRecord> Read(string text) =>
        FieldRecordsReader.Read(InputFile.FromText("valve.csv", text), new Notes());
}
