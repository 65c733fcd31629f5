using Parapet.Core.Permits;
using Parapet.Desk.Permits;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Pages.Permits;

/// <summary>
/// A permit's charts. They take many solutions, so they have a page of their own and the decision does not wait for
/// them.
/// </summary>
internal sealed class ChartsPage(DeskDb db) : BoardPage
{
    public PermitResult Result { get; private set; } = null!;

    public IReadOnlyList<IsolationCase> WhatIfs { get; private set; } = [];

    public IReadOnlyList<Sensitivity> Sensitivities { get; private set; } = [];

    public async Task OnGetAsync(string id)
    {
        var permit = Board.PermitOf((await Board.FindAsync(db, id)).MustBeLive());
        (Result, WhatIfs, Sensitivities) = (Board.Judge(permit), Board.WhatIfs(permit), Board.Sensitivities(permit));
    }
}
