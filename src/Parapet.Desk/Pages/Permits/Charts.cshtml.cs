using Parapet.Core.Permits;
using Parapet.Desk.Assessments;
using Parapet.Desk.Permits;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Pages.Permits;

/// <summary>
/// A permit's charts. They take many solutions, so they have a page of their own and the decision does not wait for
/// them.
/// </summary>
internal sealed class ChartsPage(DeskDb db, AssessmentOffice assessments) : BoardPage
{
    public PermitResult Result { get; private set; } = null!;

    public IReadOnlyList<IsolationCase> WhatIfs { get; private set; } = [];

    public IReadOnlyList<Sensitivity> Sensitivities { get; private set; } = [];

    public string? Failure { get; private set; }

    public async Task OnGetAsync(string id)
    {
        var record = (await Board.FindAsync(db, id)).MustBeLive();
        Result = (await assessments.DossierAsync(Board, record)).Assessment.Result;
        var charts = await assessments.ChartsAsync(Board, Board.PermitOf(record));
        WhatIfs = charts.WhatIfs;
        Sensitivities = charts.Sensitivities;
        Failure = charts.Failure;
    }
}
