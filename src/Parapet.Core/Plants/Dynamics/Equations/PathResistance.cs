namespace Parapet.Core.Plants.Dynamics.Equations;

/// <summary>The resistance 1/K² of valves and pipes. In series it adds, and round a bypass K adds.</summary>
/// <param name="openings">Each valve's share of its full conductance.</param>
/// <param name="conditions">Says which check valves have failed.</param>
internal sealed class PathResistance(double[] openings, ValveCondition[] conditions)
{
    /// <summary>Infinite if the line is shut in that direction.</summary>
    public double Of(PathLine line, bool reversed)
    {
        var resistance = line.PipeResistance;
        foreach (var runs in line.Stretches)
        {
            resistance += runs.Length == 1 ? Of(runs[0], reversed) : InParallel(runs, reversed);
        }

        return resistance;
    }

    public double Of(FlowPath path, bool reversed)
    {
        var resistance = 0.0;
        foreach (var line in path.Lines)
        {
            resistance += Of(line, reversed);
        }

        return resistance;
    }

    /// <summary>For a feed that keeps its flow: the share of that flow which its valves let through.</summary>
    public double ShareOfNormal(FlowPath path)
    {
        var share = 1.0;
        foreach (var line in path.Lines)
        {
            foreach (var runs in line.Stretches)
            {
                var widest = 0.0;
                foreach (var run in runs)
                {
                    widest = Math.Max(widest, ShareOfNormal(run));
                }

                share *= widest;
            }
        }

        return share;
    }

    private double ShareOfNormal(ValveRun run)
    {
        var share = 1.0;
        foreach (var valve in run.Valves)
        {
            share *= openings[valve.Index] / (valve.NormalOpening > 0 ? valve.NormalOpening : 1);
        }

        return share;
    }

    private double InParallel(ValveRun[] runs, bool reversed)
    {
        var conductance = 0.0;
        foreach (var run in runs)
        {
            conductance += 1 / Math.Sqrt(Of(run, reversed));
        }

        return 1 / (conductance * conductance);
    }

    private double Of(ValveRun run, bool reversed)
    {
        var resistance = 0.0;
        foreach (var valve in run.Valves)
        {
            var holds = reversed && valve.IsCheckValve && !conditions[valve.Index].PassesBack;
            if (holds || openings[valve.Index] <= 0)
            {
                return double.PositiveInfinity;
            }

            var conductance = valve.FullConductance * openings[valve.Index];
            resistance += 1 / (conductance * conductance);
        }

        return resistance;
    }
}
