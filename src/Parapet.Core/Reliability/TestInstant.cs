namespace Parapet.Core.Reliability;

/// <summary>
/// Which value a curve has at the very instant of a test, where it jumps. No mean depends on the choice, but a value at
/// one time does: a mission of one year ends on a yearly test.
/// </summary>
internal enum TestInstant
{
    /// <summary>
    /// The test is still to come, so the value is the peak. For a figure that is reported at a stated time.
    /// </summary>
    BeforeTest,

    /// <summary>The test is done. For the start of a piece of time that is then integrated over.</summary>
    AfterTest,
}
