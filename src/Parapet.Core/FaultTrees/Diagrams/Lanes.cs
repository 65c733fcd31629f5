using System.Numerics;
using System.Runtime.CompilerServices;

namespace Parapet.Core.FaultTrees.Diagrams;

/// <summary>
/// Arithmetic on one point or on several at once. No step is fused, so every width gives the same digits.
/// </summary>
internal interface ILanes<T>
    where T : unmanaged
{
    static abstract T All(double value);

    static abstract T Add(T a, T b);

    static abstract T Subtract(T a, T b);

    static abstract T Multiply(T a, T b);

    /// <summary>
    /// In each lane, <paramref name="then"/> if a is less than b, and otherwise <paramref name="otherwise"/>.
    /// </summary>
    static abstract T IfLess(T a, T b, T then, T otherwise);
}

internal readonly struct OneLane : ILanes<double>
{
    public static double All(double value) => value;

    public static double Add(double a, double b) => a + b;

    public static double Subtract(double a, double b) => a - b;

    public static double Multiply(double a, double b) => a * b;

    public static double IfLess(double a, double b, double then, double otherwise) => a < b ? then : otherwise;
}

internal readonly struct VectorLanes : ILanes<Vector<double>>
{
    public static Vector<double> All(double value) => new(value);

    public static Vector<double> Add(Vector<double> a, Vector<double> b) => a + b;

    public static Vector<double> Subtract(Vector<double> a, Vector<double> b) => a - b;

    public static Vector<double> Multiply(Vector<double> a, Vector<double> b) => a * b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> IfLess(
        Vector<double> a,
        Vector<double> b,
        Vector<double> then,
        Vector<double> otherwise
    ) => Vector.ConditionalSelect(Vector.LessThan(a, b), then, otherwise);
}
