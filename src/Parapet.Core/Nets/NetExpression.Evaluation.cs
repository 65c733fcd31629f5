namespace Parapet.Core.Nets;

// Evaluation is three-valued, after Kleene: what is known may settle a value although some places are not.
internal sealed partial class NetExpression
{
    /// <summary>The index of the place, if the expression is just its marking.</summary>
    public int? PlaceIndex => kind == Kind.Read ? number : null;

    public int Evaluate(short[] marking) => Evaluate(marking, out _);

    /// <param name="marking">By the indices given to <see cref="Read"/>.</param>
    /// <param name="wanted">When the value is <see cref="Unknown"/>, the first unknown place that it hangs on.</param>
    public int Evaluate(short[] marking, out int wanted)
    {
        wanted = number;
        int value;
        switch (kind)
        {
            case Kind.Constant:
                return number;
            case Kind.Read:
                return marking[number];
            case Kind.Map:
                value = parts[0].Evaluate(marking, out wanted);
                return value == Unknown ? Unknown : ((Func<int, int>)operand!)(value);
            case Kind.Combine:
                value = parts[0].Evaluate(marking, out wanted);
                var second = value == Unknown ? Unknown : parts[1].Evaluate(marking, out wanted);
                return second == Unknown ? Unknown : ((Func<int, int, int>)operand!)(value, second);
            case Kind.If:
                value = parts[0].Evaluate(marking, out wanted);
                return value == Unknown ? Unknown : Branch(value).Evaluate(marking, out wanted);
            default:
                return EvaluateList(marking, out wanted);
        }
    }

    /// <summary>
    /// Adds the places that can still bear on its value, given the known ones: every place of a term that is open, and
    /// of a term that is settled just those that settle it.
    /// </summary>
    public void CollectNeeds(short[] marking, List<int> needs)
    {
        if (kind == Kind.Read)
        {
            needs.Add(number);
        }
        else if (kind == Kind.If && parts[0].Evaluate(marking) != Unknown)
        {
            parts[0].CollectNeeds(marking, needs);
            Branch(parts[0].Evaluate(marking)).CollectNeeds(marking, needs);
        }
        else if (kind is Kind.All or Kind.Any && DecisivePart(marking) is { } decisive)
        {
            decisive.CollectNeeds(marking, needs);
        }
        else
        {
            foreach (var part in parts)
            {
                part.CollectNeeds(marking, needs);
            }
        }
    }

    private int EvaluateList(short[] marking, out int wanted)
    {
        wanted = -1;
        var decisive = kind == Kind.Any;
        foreach (var part in parts)
        {
            var value = part.Evaluate(marking, out var place);
            if (value == Unknown)
            {
                wanted = wanted < 0 ? place : wanted;
            }
            else if (value != 0 == decisive)
            {
                return decisive ? 1 : 0;
            }
        }

        if (wanted >= 0)
        {
            return Unknown;
        }

        return decisive ? 0 : 1;
    }

    private NetExpression Branch(int condition) => condition != 0 ? parts[1] : parts[2];

    private NetExpression? DecisivePart(short[] marking)
    {
        foreach (var part in parts)
        {
            var value = part.Evaluate(marking);
            if (value != Unknown && value != 0 == (kind == Kind.Any))
            {
                return part;
            }
        }

        return null;
    }
}
