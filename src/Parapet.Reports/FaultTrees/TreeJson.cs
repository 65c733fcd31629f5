using System.Globalization;
using System.Text.Json;
using Parapet.Core.FaultTrees;
using Parapet.Core.FaultTrees.Results;
using Parapet.Formats.Json;

namespace Parapet.Reports.FaultTrees;

/// <summary>
/// Results as JSON. They are written by hand, since cut sets must stream and reflection would cost more than most trees
/// do.
/// </summary>
internal static class TreeJson
{
    private const int MostCurvePoints = 400;
    private const double LargestWholeNumber = 1e18;

    public static void WriteTrees(Utf8JsonWriter json, ModelResult model, CancellationToken cancellation)
    {
        json.WriteStartObject();
        foreach (var result in model.Trees)
        {
            json.WriteStartObject(result.Title);
            WriteProbability(json, result);
            json.WriteNumber("mission_time", model.Options.MissionTime.Hours);
            if (result.Profile is { } profile)
            {
                WriteProfile(json, profile);
            }

            WriteDetails(json, result, cancellation);
            json.WriteEndObject();
        }

        json.WriteEndObject();
    }

    public static void WriteSequences(Utf8JsonWriter json, ModelResult model, CancellationToken cancellation)
    {
        json.WriteStartObject();
        foreach (var initiator in model.Sequences.GroupBy(sequence => sequence.Initiator))
        {
            json.WriteStartObject(initiator.Key);
            foreach (var sequence in initiator)
            {
                json.WriteStartObject(sequence.Name);
                WriteProbability(json, sequence);
                WriteFrequency(json, sequence.Frequency);
                WriteDetails(json, sequence, cancellation);
                json.WriteEndObject();
            }

            json.WriteEndObject();
        }

        json.WriteEndObject();
    }

    public static void WriteTotals(Utf8JsonWriter json, IReadOnlyList<SequenceTotal> totals)
    {
        json.WriteStartObject();
        foreach (var total in totals)
        {
            json.WriteStartObject(total.Name);
            if (total.Frequency is null)
            {
                json.WriteNull("frequency");
            }

            WriteFrequency(json, total.Frequency);
            Number(json, "probability", total.Probability);
            json.WriteStartArray("sequences");
            foreach (var sequence in total.Sequences)
            {
                json.WriteStartObject();
                json.WriteString("initiator", sequence.Initiator);
                json.WriteString("name", sequence.Name);
                json.WriteEndObject();
            }

            json.WriteEndArray();
            json.WriteEndObject();
        }

        json.WriteEndObject();
    }

    private static void WriteDetails(Utf8JsonWriter json, ProbabilityResult result, CancellationToken cancellation)
    {
        if (result.Phases.Count > 0)
        {
            json.WriteStartObject("phases");
            foreach (var (phase, probability) in result.Phases)
            {
                json.WriteStartObject(phase.Name);
                Number(json, "time_fraction", phase.TimeFraction);
                Number(json, "probability", probability);
                json.WriteEndObject();
            }

            json.WriteEndObject();
        }

        WriteUncertainty(json, "uncertainty", result.Uncertainty);
        WriteUncertainty(json, "uncertainty_of_mean", result.UncertaintyOfMean);
        if (result.CutSets is { } cutSets)
        {
            WriteCounts(json, cutSets);
            CutSetJson.Write(json, result, cutSets, cancellation);
        }

        if (result.Importance is { } importance)
        {
            WriteImportance(json, result, importance);
        }
    }

    private static void WriteFrequency(Utf8JsonWriter json, FrequencyResult? frequency)
    {
        if (frequency is null)
        {
            return;
        }

        Number(json, frequency.IsUpperBound ? "frequency_at_most" : "frequency", frequency.Value);
        if (frequency.Mean is not null)
        {
            Number(json, "frequency_mean", frequency.Mean);
        }

        json.WriteString(
            "frequency_unit",
            frequency.Unit == FrequencyUnit.Unstated ? null : SummaryTables.UnitText(frequency.Unit)
        );
        WriteUncertainty(json, "uncertainty_of_frequency", frequency.Uncertainty);
    }

    private static void WriteProbability(Utf8JsonWriter json, ProbabilityResult result)
    {
        if (result.Bounds is { } bounds)
        {
            json.WriteStartArray("probability_bounds");
            json.WriteNumberValue(bounds.Lower);
            json.WriteNumberValue(bounds.Upper);
            json.WriteEndArray();
            return;
        }

        Number(json, "probability", result.Probability);
        if (result.ContractionError is not null)
        {
            json.WriteString("method", "contraction");
            Number(json, "rounding_error", result.ContractionError);
        }

        if (result.Profile is { } profile)
        {
            Number(json, "probability_mean", profile.Mean);
            Number(json, "probability_max", profile.Peak);
            Number(json, "time_of_max", profile.PeakTime);
        }
    }

    private static void WriteProfile(Utf8JsonWriter json, TimeProfile profile)
    {
        Number(json, "frequency", profile.Frequency);
        json.WritePropertyName("probability_over_time");
        var points = profile
            .Thinned(MostCurvePoints)
            .Select(point => FormattableString.Invariant($"[{point.Time}, {point.Probability}]"));
        json.WriteRawValue($"[{string.Join(", ", points)}]");
    }

    private static void WriteCounts(Utf8JsonWriter json, CutSetResult cutSets)
    {
        Count(json, "cut_set_count", cutSets.Count);
        json.WriteStartObject("cut_sets_by_order");
        for (var order = 0; order < cutSets.ByOrder.Length; order++)
        {
            if (cutSets.ByOrder[order] > 0)
            {
                Count(json, order.ToString(CultureInfo.InvariantCulture), cutSets.ByOrder[order]);
            }
        }

        json.WriteEndObject();
        if (!cutSets.Truncation.TakesAll)
        {
            json.WriteStartObject("truncation");
            Number(json, "max_order", cutSets.Truncation.MaxOrder < int.MaxValue ? cutSets.Truncation.MaxOrder : null);
            Number(json, "cut_off", cutSets.Truncation.CutOff);
            Count(json, "cut_sets_dropped", cutSets.Total - cutSets.Count);
            json.WriteEndObject();
        }
    }

    private static void WriteImportance(
        Utf8JsonWriter json,
        ProbabilityResult result,
        IReadOnlyList<Importance> importance
    )
    {
        json.WriteStartObject("importance");
        foreach (var measures in importance)
        {
            json.WriteStartObject(result.BasicEvents[measures.Event].Name);
            Number(json, "probability", result.Events?[measures.Event]);
            Number(json, "birnbaum", measures.Birnbaum);
            Number(json, "criticality", measures.Criticality);
            Number(json, "diagnosis", measures.Diagnosis);
            Number(json, "raw", measures.Raw);
            Number(json, "rrw", measures.Rrw);
            Number(json, "fussell_vesely", measures.FussellVesely);
            json.WriteEndObject();
        }

        json.WriteEndObject();
    }

    private static void WriteUncertainty(Utf8JsonWriter json, string key, SampleSummary? uncertainty)
    {
        if (uncertainty is not null)
        {
            json.WriteStartObject(key);
            Number(json, "samples", uncertainty.Samples);
            Number(json, "mean", uncertainty.Mean);
            Number(json, "standard_error", uncertainty.StandardError);
            Number(json, "standard_deviation", uncertainty.StandardDeviation);
            Number(json, "p05", uncertainty.Fifth);
            Number(json, "median", uncertainty.Median);
            Number(json, "p95", uncertainty.NinetyFifth);
            json.WriteEndObject();
        }
    }

    private static void Count(Utf8JsonWriter json, string key, double? count)
    {
        if (count < LargestWholeNumber)
        {
            json.WriteNumber(key, (long)count);
        }
        else
        {
            Number(json, key, count);
        }
    }

    private static void Number(Utf8JsonWriter json, string key, double? value)
    {
        json.WritePropertyName(key);
        json.WriteNumberOrNull(value ?? double.NaN);
    }
}
