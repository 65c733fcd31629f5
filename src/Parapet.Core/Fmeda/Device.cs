using Parapet.Core.Findings;

namespace Parapet.Core.Fmeda;

/// <summary>A failure mode with the part that has it.</summary>
internal readonly record struct PartMode(Part Part, FailureMode Mode);

/// <summary>One or more parts in series, and how their output is used.</summary>
/// <param name="Name">Its name in the study.</param>
/// <param name="Parts">Nested assemblies are flattened; a device that is not an assembly has one part.</param>
internal sealed record Device(string Name, IReadOnlyList<Part> Parts)
{
    public Place Place { get; init; }

    public string? Description { get; init; }

    /// <summary>The reference of the certificate or report that its figures come from.</summary>
    public string? Certificate { get; init; }

    public string? Manufacturer { get; init; }

    public string? Model { get; init; }

    /// <summary>Whether its rates are those of a use in which a loss of power does not trip.</summary>
    public bool IsEnergisedToTrip { get; private init; }

    /// <summary>Where diagnosed failures drive the output. With none they are dangerous detected.</summary>
    public Direction? Alarm { get; init; }

    public Direction? Trip { get; init; }

    /// <summary>Null if nobody stated it, which counts as both.</summary>
    public SolverDetection? SolverDetects { get; init; }

    /// <summary>How the worksheet was read, if the device has one of its own.</summary>
    public WorksheetReading? Worksheet { get; init; }

    /// <summary>B if any part is; null if that cannot be told, which should be taken as B.</summary>
    public DeviceType? Type
    {
        get
        {
            if (Parts.Any(part => part.Type == DeviceType.B))
            {
                return DeviceType.B;
            }

            return Parts.All(part => part.Type == DeviceType.A) ? DeviceType.A : null;
        }
    }

    /// <summary>The least that any part states.</summary>
    public int? SystematicCapability => Parts.Min(part => part.SystematicCapability);

    /// <summary>The sum over the parts that are known only by a PFD from which no rate follows.</summary>
    public double ConstantPfd => Math.Min(1, Parts.Sum(part => part.ConstantPfd ?? 0));

    public IReadOnlyList<string> TestNames =>
        [.. Parts.SelectMany(part => part.Tests).Select(test => test.Name).Distinct()];

    public IReadOnlyList<string> Opinions => [.. Parts.SelectMany(part => part.Opinions).Distinct()];

    public IEnumerable<FailureMode> Modes => Parts.SelectMany(part => part.Modes);

    /// <summary>The failure modes that the data sheets give as dangerous undetected, in the order written.</summary>
    public IEnumerable<PartMode> DuRows
    {
        get
        {
            foreach (var part in Parts)
            {
                foreach (var mode in part.Modes)
                {
                    if (mode.Category == Category.Du)
                    {
                        yield return new PartMode(part, mode);
                    }
                }
            }
        }
    }

    /// <summary>Whether some du rate or coverage was given as a word or a range.</summary>
    public bool IsVague =>
        DuRows.Any(row =>
            row.Mode.LeastRate != row.Mode.Rate || row.Part.Tests.Any(test => !test.Reveals(row.Mode).IsExact)
        );

    /// <summary>The totals as a data sheet gives them, with diagnosed failures under the alarm direction.</summary>
    public CategoryRates Rates => CategoryRates.Sum(Modes, mode => Signalled(mode.Category));

    /// <summary>
    /// Whether some failures drive the output high or low, so that only a trip direction makes them safe or dangerous.
    /// </summary>
    public bool NeedsTrip =>
        Modes.Any(mode => mode.Rate.PerHour > 0 && Signalled(mode.Category) is Category.High or Category.Low);

    /// <summary>Whether it matters which signals the logic solver detects.</summary>
    public bool UsesSolverDetection =>
        NeedsTrip || Modes.Any(mode => mode.Rate.PerHour > 0 && IsDetectedWithoutDirection(mode));

    /// <summary>Whether the trip direction matters with such a logic solver.</summary>
    public bool UsesTrip(SolverDetection? solverDetects) =>
        NeedsTrip
        || (
            UsesSolverDetection
            && MissesDiagnostics(Direction.Low, solverDetects) != MissesDiagnostics(Direction.High, solverDetects)
        );

    /// <summary>This device as one expert rates it.</summary>
    public Device InOpinion(string opinion) => this with { Parts = [.. Parts.Select(part => part.InOpinion(opinion))] };

    /// <summary>This device where it must be energised to trip.</summary>
    public Device WhenEnergised() =>
        (
            this with
            {
                IsEnergisedToTrip = true,
                Parts = [.. Parts.Select(part => part.WhenEnergised())],
            }
        ).WithSharesOfUndetected();

    /// <summary>Brings the tests that include diagnosed failures into line with the rates as they now stand.</summary>
    public Device WithSharesOfUndetected()
    {
        if (!Parts.Any(part => part.Tests.Any(test => test.IncludesDiagnosed == true)))
        {
            return this;
        }

        // A test that an assembly states is one share of all of its parts.
        ProofTest Converted(ProofTest test)
        {
            var covered = Parts.Where(part => part.Test(test.Name)?.Place == test.Place);
            return test.IncludesDiagnosed == true ? test.Among(covered.SelectMany(part => part.Modes), MayBeDd) : test;
        }

        return this with
        {
            Parts = [.. Parts.Select(part => part with { Tests = [.. part.Tests.Select(Converted)] })],
        };
    }

    /// <summary>Whether diagnostics find it, and nothing says where they drive the output.</summary>
    public bool IsDetectedWithoutDirection(FailureMode mode) => Signalled(mode.Category) == Category.Dd;

    /// <summary>
    /// Whether the alarm may lie on a side that neither trips nor is detected, so that diagnostics may go unseen.
    /// </summary>
    public bool MissesDiagnostics(Direction? trip, SolverDetection? solverDetects)
    {
        bool IsMissed(Direction side) => side != trip && !Detects(solverDetects, side);
        return Alarm is { } alarm ? IsMissed(alarm) : IsMissed(Direction.Low) || IsMissed(Direction.High);
    }

    /// <summary>
    /// The failures as safe or dangerous in one application; null if that needs a trip direction and there is none.
    /// </summary>
    /// <param name="trip">The subsystem's trip direction, which overrides the device's.</param>
    /// <param name="solverDetects">The subsystem's solver detection, which overrides the device's.</param>
    public Classification? Classify(Direction? trip = null, SolverDetection? solverDetects = null)
    {
        trip ??= Trip;
        if (trip is null && NeedsTrip)
        {
            return null;
        }

        var detects = solverDetects ?? SolverDetects;
        var missesDiagnostics = MissesDiagnostics(trip, detects);
        Category Applied(FailureMode mode) =>
            Signalled(mode.Category) switch
            {
                Category.High => OutOfRange(trip == Direction.High, Detects(detects, Direction.High)),
                Category.Low => OutOfRange(trip == Direction.Low, Detects(detects, Direction.Low)),
                Category.Dd when missesDiagnostics => Category.Du,
                var other => other,
            };

        return new Classification(
            ClassifiedRates.From(CategoryRates.Sum(Modes, Applied)),
            [
                .. Parts.Select(part => new ClassifiedPart(
                    part,
                    ClassifiedRates.From(CategoryRates.Sum(part.Modes, Applied)),
                    [.. part.Modes.Where(mode => Applied(mode) == Category.Du)]
                )),
            ]
        );
    }

    private static bool Detects(SolverDetection? solver, Direction side) =>
        solver switch
        {
            SolverDetection.None => false,
            SolverDetection.Low => side == Direction.Low,
            SolverDetection.High => side == Direction.High,
            _ => true,
        };

    private static Category OutOfRange(bool safe, bool detected) =>
        safe switch
        {
            true when detected => Category.Sd,
            true => Category.Su,
            false when detected => Category.Dd,
            false => Category.Du,
        };

    private bool MayBeDd(FailureMode mode) =>
        mode.Category switch
        {
            Category.High => Trip != Direction.High,
            Category.Low => Trip != Direction.Low,
            _ => mode.Category is Category.Dd or Category.Diagnosed,
        };

    private Category Signalled(Category category) =>
        category != Category.Diagnosed
            ? category
            : Alarm switch
            {
                Direction.High => Category.High,
                Direction.Low => Category.Low,
                _ => Category.Dd,
            };
}
