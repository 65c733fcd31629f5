using Parapet.Desk.Permits;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Pages.Permits;

/// <summary>A decision, with what its maker saw.</summary>
internal sealed class DecisionPage(DeskDb db, DecisionOffice decisions) : BoardPage
{
    public Decision Decision { get; private set; } = null!;

    protected override bool ShowsVerdicts => false;

    public async Task OnGetAsync(string id, long number) =>
        Decision = (await decisions.ListAsync(await Board.FindAsync(db, id))).FirstOrDefault(decision =>
            decision.Id == number
        ) ?? throw RefusalException.Missing($"This permit has no decision {number}.");
}
