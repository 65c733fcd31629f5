namespace Parapet.Cli.Tests.Dexpi;

public sealed class DraftVerdictTests
{
    [Fact]
    public void A_draft_with_all_its_data_is_not_tolerable_until_its_list_of_gaps_is_emptied()
    {
        using var scratch = new Scratch();
        var study = scratch.PathOf("plant.yaml");
        Run.Json("import", Repository.PathOf("examples/import/separator.xml"), "--out", study);
        const string Hazard = "V-101-level-high";
        var data = Run.Json("synth", study)["hazards"][Hazard]["unquantified"]
            .AsArray()
            .Select(name => $"'{(string)name}': {{frequency: 1e-6 /y, probability: 1e-6}}");
        string[] filledIn =
        [
            "synth",
            study,
            "--set",
            $"plant.failures={{{string.Join(", ", data)}}}",
            "--set",
            $"plant.hazards.{Hazard}.tolerable=1 /y",
        ];

        string Verdict(params string[] more) => (string)Run.Json([.. filledIn, .. more])["hazards"][Hazard]["verdict"];
        Assert.Equal("not-shown", Verdict());
        Assert.Equal("tolerable", Verdict("--set", "plant.incomplete=[]"));
    }
}
