using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Parapet.Desk.Accounts;
using Parapet.Desk.Messages;

namespace Parapet.Desk.Pages.Administration;

/// <summary>Who is told of new flags, and what has not reached them yet.</summary>
[Authorize(Roles = DeskRoles.Administrator)]
internal sealed class MessagesPage(RecipientOffice recipients) : BoardPage
{
    private const string Here = "/administration/messages";

    public IReadOnlyList<RecipientSummary> Recipients { get; private set; } = [];

    protected override bool ShowsVerdicts => false;

    public async Task OnGetAsync() => Recipients = await recipients.ListAsync();

    public Task<IActionResult> OnPostAddAsync(string? address) =>
        AttemptAsync(
            async () =>
            {
                const string news = "The address is told of new flags from now on.";
                var added = await recipients.AddAsync(Actor, address);
                await OnGetAsync();
                return added.Secret is null
                    ? Done(Here, news)
                    : DoneWithSecret($"{news} Its messages are signed with a secret.", added.Secret);
            },
            OnGetAsync
        );

    public Task<IActionResult> OnPostRemoveAsync(string? recipient) =>
        TakeAsync(() => recipients.RemoveAsync(Actor, recipient), "The address is removed.");

    public Task<IActionResult> OnPostTryAsync(string? recipient) =>
        TakeAsync(() => recipients.TryAsync(Actor, recipient, Board.Name), "A test message is on its way.");

    private Task<IActionResult> TakeAsync(Func<Task> step, string news) =>
        AttemptAsync(
            async () =>
            {
                await step();
                return Done(Here, news);
            },
            OnGetAsync
        );
}
