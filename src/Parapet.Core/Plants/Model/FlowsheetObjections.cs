using Parapet.Core.Findings;

namespace Parapet.Core.Plants.Model;

/// <summary>Checks the variables and deviations that a study names against its flowsheet.</summary>
internal static class FlowsheetObjections
{
    /// <summary>Why the plant cannot have this deviation; null if it can.</summary>
    public static string? Objection(this Flowsheet flowsheet, Deviation deviation)
    {
        if (flowsheet.Objection(deviation.Of) is { } fault)
        {
            return fault;
        }

        if (
            deviation is not { IsFlow: true, Of.Component: null, Word: not Word.Reverse }
            || flowsheet.Line(deviation.Tag) is not { } line
        )
        {
            return null;
        }

        var what = deviation.Of.Phase == Phase.Any ? "flow" : deviation.Of.Phase.Text();
        if (deviation.Word == Word.Some)
        {
            var isNew = flowsheet.ByPhase(deviation).Any(each => !flowsheet.Flows(line, each.Of.Phase));
            return isNew ? null : $"{line.Tag} normally carries {what}, so write 'high' in place of 'some'";
        }

        var isCarried = flowsheet.ByPhase(deviation).Any(each => flowsheet.PhasesOf(line).Contains(each.Of.Phase));
        return isCarried && (line.IsOpen || line.Items.Any(item => flowsheet.OpenedInModes.Contains(item.Tag)))
            ? null
            : $"{line.Tag} normally carries no {what}, so its only deviations are 'some' and 'reverse'; or give the "
                + "line its 'phase'";
    }

    /// <summary>Why the plant has no such variable; null if it has.</summary>
    public static string? Objection(this Flowsheet flowsheet, ProcessVariable variable)
    {
        var tag = variable.Tag;
        var name = variable.Variable.Text();
        var components = flowsheet.Components.Select(known => known.Name);
        if (variable.Component is { } component && !components.Contains(component))
        {
            return $"there is no component {Words.Quote(component)}; {Spelling.Hint(component, components)}";
        }

        if (flowsheet.Unit(tag) is { } unit)
        {
            var has = Enum.GetValues<Variable>().Where(unit.Type.Has).Select(EventWords.Text);
            var elsewhere = variable.Variable.IsHeight() ? "" : ", or name one of its lines";
            return unit.Type.Has(variable.Variable)
                ? null
                : $"{tag} is a {unit.Type.Name}, which has no {name}; {Spelling.Hint(name, has)}{elsewhere}";
        }

        if (flowsheet.Line(tag) is not null)
        {
            return variable.Variable.IsHeight() ? $"{tag} is a line, which has no {name}; name a vessel" : null;
        }

        var host = flowsheet.Lines.FirstOrDefault(line =>
            line.Stretches.SelectMany(each => each.Runs).Any(run => run.Tag == tag)
        ) ?? (flowsheet.Item(tag) is null ? null : flowsheet.LineOf(tag));
        var tags = flowsheet.Units.Select(each => each.Tag).Concat(flowsheet.Lines.Select(each => each.Tag));
        return host is not null
            ? $"{tag} is part of the line {host.Tag} and has no {name} of its own; name {host.Tag}"
            : $"there is no unit or line {Words.Quote(tag)}; {Spelling.Hint(tag, tags)}";
    }
}
