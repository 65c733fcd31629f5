using Microsoft.AspNetCore.Identity;

namespace Parapet.Desk.Accounts;

internal static class IdentityResults
{
    /// <summary>Turns Identity's failure into a refusal with its reasons.</summary>
    public static void MustSucceed(this IdentityResult result)
    {
        if (!result.Succeeded)
        {
            throw RefusalException.Invalid(string.Join('\n', result.Errors.Select(error => error.Description)));
        }
    }
}
