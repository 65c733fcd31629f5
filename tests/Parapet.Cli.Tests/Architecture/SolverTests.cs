using System.Reflection;
using ArchUnitNET.Domain;
using ArchUnitNET.Domain.Extensions;
using Parapet.Core.Execution;
using Parapet.Core.FaultTrees;
using Parapet.Core.FaultTrees.Results;
using Parapet.Core.Plants.Quantification;
using Parapet.Core.Studies;

namespace Parapet.Cli.Tests.Architecture;

/// <summary>These tests know a solver by this: it takes the context of its run, or a budget from that.</summary>
public class SolverTests
{
    private static readonly string[] Contexts = [typeof(AnalysisContext).FullName, typeof(Budget).FullName];

    [Fact]
    public void Reports_call_no_solver_even_through_a_result_or_the_workspace() =>
        Product.AssertNone(
            WaysToSolvers(
                from: type => type.IsIn("Reports") && type.Name != nameof(Reports.StudyResults),
                through: _ => true
            )
        );

    [Fact]
    public void The_command_line_and_the_desk_solve_and_read_studies_only_through_the_workspace()
    {
        bool IsFront(IType type) => type.IsIn("Cli") || type.IsIn("Desk");
        Product.AssertNone(WaysToSolvers(from: IsFront, through: type => !type.IsIn("Workspace")));
        Product.AssertNone(
            from type in Product.Model.Types
            where IsFront(type) && type.Dependencies.Any(dependency => dependency.Target.Name == "StudyReader")
            select $"{type.FullName} uses the study's reader"
        );
    }

    [Fact]
    public void The_workspace_is_seen_to_call_solvers() =>
        Assert.NotEmpty(WaysToSolvers(from: type => type.IsIn("Workspace"), through: _ => true));

    [Fact]
    public void No_solver_makes_a_context_or_a_budget_of_its_own() =>
        Product.AssertNone(
            from method in Product.Model.MethodMembers
            where method.DeclaringType.IsIn("Core") && !method.DeclaringType.IsIn("Core.Execution")
            from called in method.GetCalledMethods()
            where Contexts.Contains(called.DeclaringType.FullName) && MakesOne(called)
            select $"{method.DeclaringType.FullName}.{method.Name}"
        );

    [Fact]
    public void Results_are_plain_data()
    {
        Type[] results = [typeof(StudyAssessment), typeof(ModelResult), typeof(ChainReview), typeof(Diagnosis)];
        var ways = results.ToDictionary(type => type, type => type.Name);
        var open = new Queue<Type>(results);
        var faults = new List<string>();
        while (open.TryDequeue(out var type))
        {
            if (
                type == typeof(AnalysisContext)
                || type == typeof(Budget)
                || type == typeof(DecisionDiagram)
                || type.IsAssignableTo(typeof(Delegate))
            )
            {
                faults.Add(ways[type]);
                continue;
            }

            foreach (var held in TypesHeldBy(type).Where(held => ways.TryAdd(held, $"{ways[type]} > {held.Name}")))
            {
                open.Enqueue(held);
            }
        }

        Product.AssertNone(faults);
    }

    // A copy that narrows the caller's context keeps its cancellation and its progress, so it does not count.
    private static bool MakesOne(MethodMember called)
    {
        var isCopy = called.Parameters.Any(parameter => parameter.FullName == typeof(AnalysisContext).FullName);
        return called.MethodForm == MethodForm.Constructor
            ? !isCopy
            : called.Name.StartsWith("get_Default", StringComparison.Ordinal);
    }

    private static IEnumerable<Type> TypesHeldBy(Type type)
    {
        if (type.HasElementType)
        {
            return [type.GetElementType()];
        }

        if (type.Assembly != typeof(StudyAssessment).Assembly)
        {
            return type.GenericTypeArguments;
        }

        var fields = type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic);
        var subtypes = Product.Types.Where(other => other != type && other.IsAssignableTo(type));
        return [.. fields.Select(field => field.FieldType), .. subtypes, type.BaseType ?? typeof(object)];
    }

    private static bool IsSolver(MethodMember method) =>
        method.DeclaringType.IsIn("Core")
        && !method.DeclaringType.IsIn("Core.Execution")
        && (
            method.Parameters.Any(parameter => Contexts.Contains(parameter.FullName))
            || method.DeclaringType.FullName == typeof(DecisionDiagram).FullName
            || method.DeclaringType.GetFieldMembers().Any(field => Contexts.Contains(field.Type.FullName))
        );

    /// <summary>For each solver that can be reached, one chain of calls that leads to it.</summary>
    private static List<string> WaysToSolvers(Func<IType, bool> from, Func<IType, bool> through)
    {
        static string Name(MethodMember method) => $"{method.DeclaringType.Name}.{method.Name.Split('(')[0]}";
        var starts = Product.Model.MethodMembers.Where(method => from(method.DeclaringType)).Distinct().ToList();
        var ways = starts.ToDictionary(method => method, Name);
        var open = new Queue<MethodMember>(starts);
        var found = new List<string>();
        while (open.TryDequeue(out var method))
        {
            if (IsSolver(method))
            {
                found.Add(ways[method]);
                continue;
            }

            foreach (var called in method.GetCalledMethods())
            {
                if (through(called.DeclaringType) && ways.TryAdd(called, $"{ways[method]} > {Name(called)}"))
                {
                    open.Enqueue(called);
                }
            }
        }

        return found;
    }
}
