using Parapet.Core.Findings;
using Parapet.Core.Plants.Quantification;
using Parapet.Core.Sil;

namespace Parapet.Workspace.Library;

/// <summary>What every result has beside its numbers.</summary>
public abstract class Figures
{
    private protected Figures(Headline headline, Notes notes)
    {
        Headline = headline;
        Warnings = notes.Warnings;
        Assumptions = notes.Assumptions;
    }

    /// <summary>The key number, its limit and the verdict.</summary>
    public Headline Headline { get; }

    /// <summary>What a reader must know before trusting the numbers. Show these wherever you show a result.</summary>
    public IReadOnlyList<Warning> Warnings { get; }

    /// <summary>The defaults and approximations that were used, each with the way that it errs.</summary>
    public IReadOnlyList<string> Assumptions { get; }
}

/// <summary>The verification of one safety function.</summary>
public sealed class FunctionFigures : Figures
{
    internal FunctionFigures(FunctionResult result, Headline headline, Notes notes)
        : base(headline, notes)
    {
        PfdAvg = result.PfdAvg;
        PfhPerHour = result.Pfh;
        SpuriousTripsPerHour = result.SpuriousTripRate.PerHour;
        Sil = result.Sil.Achieved;
    }

    /// <summary>The mean probability of failure on demand, by the exact method.</summary>
    public double PfdAvg { get; }

    /// <summary>The mean frequency of dangerous failure.</summary>
    public double PfhPerHour { get; }

    /// <summary>The mean frequency of trips with no demand.</summary>
    public double SpuriousTripsPerHour { get; }

    /// <summary>The least of the SILs by probability, architecture and systematic capability; 0 for none.</summary>
    public int Sil { get; }
}

/// <summary>The quantified fault tree of one hazard.</summary>
public sealed class HazardFigures : Figures
{
    internal HazardFigures(HazardResult result, Notes notes)
        : base(result.Headline, notes)
    {
        FrequencyPerHour = result.Frequency;
        WorstFrequencyPerHour = result.FrequencyWorst;
        Unquantified = result.Unquantified;
        CutSets = [.. result.CutSets.Select(set => set.Events)];
    }

    /// <summary>
    /// Null where the data give none. It is a lower bound if any event is <see cref="Unquantified"/>.
    /// </summary>
    public double? FrequencyPerHour { get; }

    /// <summary>The frequency if every open question of the review goes the bad way.</summary>
    public double? WorstFrequencyPerHour { get; }

    /// <summary>The events of the tree that have no failure data.</summary>
    public IReadOnlyList<string> Unquantified { get; }

    /// <summary>The events of the hundred most frequent minimal cut sets, the most frequent first.</summary>
    public IReadOnlyList<IReadOnlyList<string>> CutSets { get; }
}
