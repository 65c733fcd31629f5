using CsCheck;
using Parapet.Core.Execution;
using Parapet.Core.FaultTrees;

namespace Parapet.Core.Tests.FaultTrees;

/// <summary>A random tree with its truth table, which is worked out without any of the engine's code.</summary>
internal sealed class RandomTree
{
    private RandomTree(double[] probabilities, GateChoice[] gates, bool isCoherent)
    {
        var builder = new FaultTreeBuilder();
        var operands = probabilities.Select((_, i) => builder.Event($"e{i}")).ToList();
        var unused = operands.ToList();
        foreach (var (kind, picks, min) in gates)
        {
            var connective = isCoherent ? (Connective)((int)kind % 3) : kind;
            var count = connective switch
            {
                Connective.Not => 1,
                Connective.Imply => 2,
                _ => picks.Length,
            };
            var inputs = picks.Take(count).Select(Pick).ToList();
            var gate = new Gate(connective, inputs, Min: 1 + (min % count), Max: 1 + (min % count) + (min / 4));
            operands.Add(builder.Add(gate));
            unused.Add(operands[^1]);
        }

        Tree = builder.Build(builder.AtLeast((unused.Count + 1) / 2, unused));
        Probabilities = probabilities;
        Truth = [.. Enumerable.Range(0, 1 << Tree.Events.Count).Select(state => Holds(Tree, state))];

        // Low numbers take what no gate uses yet, so a tree shrinks towards one that shares nothing.
        Operand Pick(int number)
        {
            if (number >= 98)
            {
                return builder.House(number == 99);
            }

            var from = number < 55 && unused.Count > 0 ? unused : operands;
            var picked = from[number % from.Count];
            unused.Remove(picked);
            return picked;
        }
    }

    public static Budget Budget => AnalysisContext.Default.NewBudget();

    public FaultTree Tree { get; }

    /// <summary>What is under test.</summary>
    public DecisionDiagram Diagram => field ??= DecisionDiagram.Compile(Tree, Budget);

    public double[] Probabilities { get; }

    /// <summary>The top event in each state. Bit i of a state is event i.</summary>
    public bool[] Truth { get; }

    /// <summary>Runs a check on random trees, the same on every run, and shrinks one that fails it.</summary>
    /// <param name="count">How many trees.</param>
    /// <param name="check">Throws if a tree fails.</param>
    /// <param name="scale">What most of the probabilities are multiplied by.</param>
    public static void Sample(int count, Action<RandomTree> check, double scale = 1)
    {
        var probability = Gen.Select(Gen.Int[0, 11], Gen.Int[1, 999], (kind, size) => kind switch
            {
                10 => 0,
                11 => 1,
                _ => scale * Math.Pow(size / 1000.0, 3),
            });
        var connective = Gen.OneOf(Gen.Int[0, 1].Select(kind => (Connective)kind), Gen.Enum<Connective>());
        var gate = Gen.Select(connective, Gen.Int[0, 99].Array[2, 4], Gen.Int[0, 7], (kind, picks, min) =>
            new GateChoice(kind, picks, min)
        );
        var trees = Gen.Select(probability.Array[1, 9], gate.Array[1, 20], Gen.Bool, (events, gates, isCoherent) =>
            new RandomTree(events, gates, isCoherent)
        );
        trees.Check(check, count);
    }

    public override string ToString() =>
        string.Join(
            "; ",
            Tree.Gates.Select(
                (gate, index) =>
                    $"g{index} = {gate.Connective} {gate.Min}..{gate.Max} of "
                    + $"{string.Join(' ', gate.Inputs.Select(Name))}"
            )
        ) + $"; p = {string.Join(", ", Probabilities)}";

    public static int State(IEnumerable<int> events) => events.Sum(index => 1 << index);

    public static double Chance(int state, double[] probabilities)
    {
        var chance = 1.0;
        for (var index = 0; index < probabilities.Length; index++)
        {
            chance *= (state >> index & 1) == 1 ? probabilities[index] : 1 - probabilities[index];
        }

        return chance;
    }

    public double Probability(double[] probabilities) =>
        Enumerable.Range(0, Truth.Length).Where(state => Truth[state]).Sum(state => Chance(state, probabilities));

    public double Given(int index, double probability) =>
        Probability([.. Probabilities.Select((p, i) => i == index ? probability : p)]);

    public double Product(int cutSet) =>
        Probabilities.Where((_, index) => (cutSet >> index & 1) == 1).Aggregate(1.0, (a, b) => a * b);

    /// <summary>The failed states that contain no other, in ascending order.</summary>
    public List<int> MinimalCutSets()
    {
        var minimal = new List<int>();
        for (var state = 0; state < Truth.Length; state++)
        {
            if (Truth[state] && minimal.TrueForAll(smaller => (smaller & state) != smaller))
            {
                minimal.Add(state);
            }
        }

        return minimal;
    }

    private static string Name(Operand operand) => $"{(operand.IsGate ? 'g' : 'e')}{operand.Index}";

    private static bool Holds(FaultTree tree, int state)
    {
        var values = new List<bool>();
        foreach (var gate in tree.Gates)
        {
            var (count, all) = (gate.Inputs.Count(Value), gate.Inputs.Count);
            values.Add(
                gate.Connective switch
                {
                    Connective.And => count == all,
                    Connective.Or => count > 0,
                    Connective.AtLeast => count >= gate.Min,
                    Connective.Not or Connective.Nor => count == 0,
                    Connective.Nand => count < all,
                    Connective.Xor => count % 2 == 1,
                    Connective.Iff => (all - count) % 2 == 0,
                    Connective.Imply => !Value(gate.Inputs[0]) || Value(gate.Inputs[1]),
                    _ => count >= gate.Min && count <= gate.Max,
                }
            );
        }

        return Value(tree.Top);

        bool Value(Operand operand) => operand.IsGate ? values[operand.Index] : (state >> operand.Index & 1) == 1;
    }

    private sealed record GateChoice(Connective Kind, int[] Picks, int Min);
}
