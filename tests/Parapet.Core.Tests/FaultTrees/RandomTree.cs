using Parapet.Core.FaultTrees;
using Parapet.Core.Quantities;

namespace Parapet.Core.Tests.FaultTrees;

/// <summary>A seeded random tree with its truth table, which is worked out without any of the engine's code.</summary>
internal sealed class RandomTree
{
    public RandomTree(int seed, int mostEvents = 10)
    {
        var random = new SeededRandom(seed);
        var builder = new FaultTreeBuilder();
        var operands = Enumerable.Range(0, 1 + random.Below(mostEvents)).Select(i => builder.Event($"e{i}")).ToList();
        var unused = operands.ToList();
        var kinds = seed % 2 == 0 ? 3 : Enum.GetValues<Connective>().Length;
        var sharing = 1 + random.Below(8);
        var gates = random.Below(20);
        for (; gates >= 0 || unused.Count > 1; gates--)
        {
            var connective = (Connective)random.Below(random.Below(2) == 0 ? 2 : kinds);
            var count = connective switch
            {
                Connective.Not => 1,
                Connective.Imply => 2,
                _ => 2 + random.Below(3),
            };
            var inputs = Enumerable.Range(0, count).Select(_ => Pick()).ToList();
            var min = 1 + random.Below(count);
            operands.Add(
                builder.Add(new Gate(connective, inputs, $"g{operands.Count}", Min: min, Max: min + random.Below(2)))
            );
            unused.Add(operands[^1]);
        }

        Tree = builder.Build(operands[^1]);
        Probabilities =
        [
            .. Tree.Events.Select(_ =>
                random.Below(12) switch
                {
                    0 => 0,
                    1 => 1,
                    _ => Math.Pow(random.Uniform(), 3),
                }
            ),
        ];
        Diagram = DecisionDiagram.Compile(Tree);
        Truth = [.. Enumerable.Range(0, 1 << Tree.Events.Count).Select(state => Holds(Tree, state))];

        Operand Pick()
        {
            if (random.Below(40) == 0)
            {
                return builder.House(random.Below(2) == 0);
            }

            var from = unused.Count > 0 && (gates < 0 || random.Below(10) >= sharing) ? unused : operands;
            var picked = from[random.Below(from.Count)];
            unused.Remove(picked);
            return picked;
        }
    }

    public FaultTree Tree { get; }

    /// <summary>What is under test. It is compiled once for all the tests that share the tree.</summary>
    public DecisionDiagram Diagram { get; }

    public double[] Probabilities { get; }

    /// <summary>The top event in each state. Bit i of a state is event i.</summary>
    public bool[] Truth { get; }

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
}
