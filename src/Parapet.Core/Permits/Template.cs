namespace Parapet.Core.Permits;

/// <summary>The library of Montecchi et al., V.A.</summary>
internal enum Template
{
    EventOccurrence,
    EventRecovery,
    ConditionChecker,
    GenericComponent,
    Detector,
    ConsumableBarrier,
    Disabler,
    Timeline,
}
