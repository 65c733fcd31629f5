using Parapet.Core.Findings;
using Parapet.Desk.Api;
using Parapet.Desk.Permits;

namespace Parapet.Desk;

/// <summary>The desk will not do what was asked. The message says why, in words for the person who asked.</summary>
internal sealed class RefusalException(int status, string message) : Exception(message)
{
    /// <summary>The HTTP status that goes with it.</summary>
    public int Status { get; } = status;

    public static RefusalException Invalid(string message) => new(StatusCodes.Status400BadRequest, message);

    public static RefusalException Forbidden(string message) => new(StatusCodes.Status403Forbidden, message);

    public static RefusalException Missing(string message) => new(StatusCodes.Status404NotFound, message);

    public static RefusalException Conflict(string message) => new(StatusCodes.Status409Conflict, message);

    /// <summary>The refusal that a fault amounts to, or null if the fault is the desk's own.</summary>
    public static RefusalException? From(Exception? fault) =>
        fault switch
        {
            RefusalException refusal => refusal,
            StaleDecisionException => Conflict(fault.Message),
            InputException => Invalid(fault.Message),
            LimitException => new(StatusCodes.Status422UnprocessableEntity, fault.Message),
            BadHttpRequestException bad => new(bad.StatusCode, ApiFaults.Explain(bad)),
            _ => null,
        };
}
