using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Parapet.Desk.Accounts;

namespace Parapet.Desk.Pages;

/// <summary>What the pages share: who is asking, and how a refusal is shown beside the form that met it.</summary>
internal abstract class DeskPage : PageModel
{
    public Actor Actor => field ??= Actor.Of(User);

    /// <summary>Why the last step was refused. The layout shows it.</summary>
    public string? Refusal { get; private set; }

    /// <summary>Without this, a request that no handler takes would render the page with nothing loaded.</summary>
    [NonHandler]
    public override void OnPageHandlerExecuting(PageHandlerExecutingContext context)
    {
        if (context.HandlerMethod is null)
        {
            context.Result = StatusCode(StatusCodes.Status405MethodNotAllowed);
        }
    }

    /// <summary>Runs a step, or shows the page again with the reason that it was refused.</summary>
    protected async Task<IActionResult> AttemptAsync(Func<Task<IActionResult>> step, Func<Task>? load = null)
    {
        try
        {
            return ModelState.IsValid
                ? await step()
                : throw RefusalException.Invalid("The form was not filled in as it asks.");
        }
        catch (Exception fault) when (RefusalException.From(fault) is { } refusal)
        {
            Refuse(refusal);
            await (load?.Invoke() ?? Task.CompletedTask);
            return Page();
        }
    }

    protected void Refuse(RefusalException refusal) =>
        (Refusal, Response.StatusCode) = (refusal.Message, refusal.Status);

    /// <summary>Goes on to a page, which says what was done.</summary>
    protected IActionResult Done(string path, string message)
    {
        TempData["Done"] = message;
        return LocalRedirect(path);
    }

    /// <summary>The whole address of a path on this desk, to hand to someone.</summary>
    protected string AddressOf(string path) => $"{Request.Scheme}://{Request.Host}{path}";
}
