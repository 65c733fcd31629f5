using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.WebUtilities;
using Parapet.Desk.Hosting;

namespace Parapet.Desk.Pages;

/// <summary>Stands in for any page that could not be given.</summary>
[AllowAnonymous]
[IgnoreAntiforgeryToken]
internal sealed class FaultPage : DeskPage
{
    public string Title => ReasonPhrases.GetReasonPhrase(Response.StatusCode);

    public string Explanation =>
        Faults.Explain(HttpContext, HttpContext.Features.Get<IExceptionHandlerFeature>()?.Error);

    // Text from a form without a valid token may be another site's, and is not shown as if the user had typed it.
    protected override bool IsRefused => Request.Cookies.ContainsKey(Safeguards.FormCookie);

    // Whatever the method of the request that failed, this page answers it.
    [NonHandler]
    public override void OnPageHandlerExecuting(PageHandlerExecutingContext context) =>
        Response.StatusCode = Math.Max(Response.StatusCode, StatusCodes.Status400BadRequest);
}
