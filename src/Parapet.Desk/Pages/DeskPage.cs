using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.Extensions.Primitives;
using Parapet.Desk.Accounts;
using Parapet.Desk.Hosting;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Pages;

/// <summary>
/// What the pages share: who is asking, that a form acts once however often it is sent, and that a refusal is shown
/// beside the form that met it, with all that was typed.
/// </summary>
internal abstract class DeskPage : PageModel
{
    public const string NewsKey = "Done";
    public const string SecretKey = "Secret";

    private static readonly string[] ProseFields = ["note", "reason", "form.description", "form.precautions"];

    private readonly HashSet<string> shownAgain = [];
    private SubmissionOutcome? outcome;

    public Actor Actor => field ??= Actor.Of(User);

    /// <summary>Why the last step was refused. The layout shows it.</summary>
    public string? Refusal { get; private set; }

    /// <summary>What was written in a refused form that this page no longer offers. The layout shows it.</summary>
    public IEnumerable<string> Unplaced =>
        ProseFields.Except(shownAgain).Select(name => RefusedValues(name).ToString()).Where(text => text.Length > 0);

    /// <summary>Whether this page answers a form that was not acted on.</summary>
    protected virtual bool IsRefused => Refusal is not null;

    protected string Handler => Request.Query["handler"].ToString();

    /// <summary>What a field held, if the form that was just refused went to one of these handlers.</summary>
    public string? Typed(string name, params string[] handlers)
    {
        if (!WasSentTo(handlers))
        {
            return null;
        }

        shownAgain.Add(name);
        return RefusedValues(name).FirstOrDefault();
    }

    public bool WasTicked(string name, string value, params string[] handlers) =>
        WasSentTo(handlers) && RefusedValues(name).Contains(value);

    /// <summary>Whether a form was just refused: that of one of these handlers, or any if none is named.</summary>
    public bool WasSentTo(params string[] handlers) =>
        IsRefused && (handlers.Length == 0 || handlers.Contains(Handler, StringComparer.OrdinalIgnoreCase));

    /// <summary>Without this, a request that no handler takes would render the page with nothing loaded.</summary>
    [NonHandler]
    public override void OnPageHandlerExecuting(PageHandlerExecutingContext context)
    {
        if (context.HandlerMethod is null)
        {
            context.Result = StatusCode(StatusCodes.Status405MethodNotAllowed);
        }
    }

    [NonHandler]
    public override async Task OnPageHandlerExecutionAsync(
        PageHandlerExecutingContext context,
        PageHandlerExecutionDelegate next
    )
    {
        if (context.HandlerMethod is null || SubmissionKey() is not { } key)
        {
            await base.OnPageHandlerExecutionAsync(context, next);
            return;
        }

        PageHandlerExecutedContext? executed = null;
        var repeats = HttpContext.RequestServices.GetRequiredService<Repeats>();
        var earlier = await repeats.OnceAsync(HttpContext, key, async () =>
        {
            executed = await next();
            return outcome;
        });
        if (earlier is null)
        {
            return;
        }

        Tell(earlier);
        var onward = LocalRedirect(earlier.Location ?? "/");
        if (executed is null)
        {
            context.Result = onward;
        }
        else
        {
            executed.Result = onward;
            executed.ExceptionHandled = true;
        }
    }

    /// <summary>Whether a form that is sent twice must act only once. Some act harmlessly again.</summary>
    protected virtual bool ActsOnce() => true;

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

    protected void Refuse(RefusalException refusal)
    {
        Refusal = refusal.Message;
        Response.StatusCode = refusal.Status;
    }

    /// <summary>Goes on to a page, which says what was done.</summary>
    protected IActionResult Done(string path, string message)
    {
        Tell(outcome = new SubmissionOutcome(StatusCodes.Status302Found, path, message));
        return LocalRedirect(path);
    }

    /// <summary>Shows this page with a secret, which is in no address and is not shown again.</summary>
    protected IActionResult DoneWithSecret(string message, string secret)
    {
        Tell(outcome = new SubmissionOutcome(StatusCodes.Status302Found, Request.Path, message) { Secret = secret });
        return Page();
    }

    /// <summary>The whole address of a path on this desk, to hand to someone.</summary>
    protected string AddressOf(string path) => $"{Request.Scheme}://{Request.Host}{path}";

    private void Tell(SubmissionOutcome news)
    {
        TempData[NewsKey] = news.Text;
        if (news.Secret is not null)
        {
            TempData[SecretKey] = news.Secret;
        }
    }

    // A form that could not be read, such as one that is too large, has no values.
    private StringValues RefusedValues(string name) =>
        IsRefused
            ? HttpContext.Features.Get<Microsoft.AspNetCore.Http.Features.IFormFeature>()?.Form?[name] ?? default
            : default;

    // The content is part of the key, so a form that is changed and sent again is not taken for a repeat.
    private string? SubmissionKey()
    {
        if (
            !HttpMethods.IsPost(Request.Method)
            || !Request.HasFormContentType
            || !ActsOnce()
            || !Request.Form.ContainsKey(HeldForm.OnceField)
        )
        {
            return null;
        }

        List<object?> parts = [Actor.Name, Request.Path + Request.QueryString];
        foreach (var (name, values) in Request.Form.Where(field => field.Key != HeldForm.TokenField))
        {
            parts.AddRange([name, values.Count, .. values]);
        }

        parts.AddRange(Request.Form.Files.Select(file => $"{file.FileName} {file.Length}"));
        return Digest.Of([.. parts]);
    }
}
