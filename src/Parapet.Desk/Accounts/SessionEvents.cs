using System.Security.Claims;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Identity;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Accounts;

/// <summary>Keeps a <see cref="Session"/> for each cookie, and checks it and the account on every request.</summary>
internal sealed class SessionEvents(DeskDb db, Ledger ledger) : CookieAuthenticationEvents
{
    /// <summary>A shift and its handover.</summary>
    public static TimeSpan Lifetime { get; } = TimeSpan.FromHours(13);

    public override Task SigningIn(CookieSigningInContext context)
    {
        // The cookie's own expiry goes by the machine's clock, so this one does too.
        var now = TimeProvider.System.WholeSecond();
        var account = context.Principal!.FindFirstValue(ClaimTypes.NameIdentifier)!;
        var session = new Session(Guid.NewGuid().ToString("N"), account, now + Lifetime);
        var former = context.HttpContext.User.FindFirstValue(Session.Claim);
        context.Principal!.Identities.First().AddClaim(new Claim(Session.Claim, session.Id));
        return ledger.WriteAsync(Actor.Desk, async _ =>
        {
            await db.Sessions.Where(other => other.Id == former || other.Expires < now).ExecuteDeleteAsync();
            db.Sessions.Add(session);
        });
    }

    public override Task SigningOut(CookieSigningOutContext context)
    {
        var id = context.HttpContext.User.FindFirstValue(Session.Claim);
        return ledger.WriteAsync(Actor.Desk, _ => db.Sessions.Where(session => session.Id == id).ExecuteDeleteAsync());
    }

    // Identity's own check runs every half hour, and an approver who has lost the role must not decide for that long.
    public override async Task ValidatePrincipal(CookieValidatePrincipalContext context)
    {
        var id = context.Principal?.FindFirstValue(Session.Claim);
        var stamp = context.Principal?.FindFirstValue(new ClaimsIdentityOptions().SecurityStampClaimType);
        var accounts = db.Users.Where(account => account.SecurityStamp == stamp && !account.IsDisabled);
        if (
            !await db.Sessions.AnyAsync(session => session.Id == id && accounts.Any(one => one.Id == session.AccountId))
        )
        {
            context.RejectPrincipal();
        }
    }

    public override Task RedirectToAccessDenied(
        Microsoft.AspNetCore.Authentication.RedirectContext<CookieAuthenticationOptions> context
    )
    {
        context.Response.StatusCode = StatusCodes.Status403Forbidden;
        return Task.CompletedTask;
    }
}
