namespace Parapet.Cli.Running;

internal static class ExitCode
{
    public const int Done = 0;

    /// <summary>A target or limit is missed, under <c>--strict</c>.</summary>
    public const int Missed = 1;

    public const int BadInput = 2;

    /// <summary>A stated limit of size, time or memory was reached.</summary>
    public const int Limit = 3;

    /// <summary>A defect in Parapet itself; EX_SOFTWARE of sysexits.</summary>
    public const int Fault = 70;

    public const int Interrupted = 130;
}
