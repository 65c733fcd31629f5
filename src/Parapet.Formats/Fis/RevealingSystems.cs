using Parapet.Core.Findings;
using Parapet.Core.Fmeda;
using Parapet.Formats.Text;

namespace Parapet.Formats.Fis;

/// <summary>The fuzzy systems that give fuzzy coverage.</summary>
internal static class RevealingSystems
{
    public const string BuiltInFile = "fuzzy-fmeda.fis";

    private static readonly Lazy<FuzzyFmeda> Fitted = new(() =>
        new FuzzyFmeda(FisReader.Read(InputFile.BuiltIn(BuiltInFile)))
    );

    /// <summary>What <c>parapet fuzzy --calibrate examples/esdv</c> writes.</summary>
    public static FuzzyFmeda BuiltIn => Fitted.Value;

    /// <summary>A user's own system, which must have the built-in one's inputs and output.</summary>
    public static FuzzyFmeda Read(InputFile file)
    {
        var system = FisReader.Read(file);
        var fits =
            system.Inputs is [var rate, var probability]
            && rate.Range.High > FuzzyFmeda.LeastFit
            && probability.Range.High is > 0 and <= 1
            && system.Outputs.Count == 1;
        return fits
            ? new FuzzyFmeda(system, new Place(file.Name))
            : throw new InputException(
                new Place(file.Name),
                "a system for fuzzy coverage needs two inputs, a rate in FIT and then a probability up to 1, and one "
                    + "output, the revealed rate in FIT"
            );
    }
}
