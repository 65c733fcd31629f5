using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Quantification;
using Parapet.Core.Studies;

namespace Parapet.Workspace.Analyses;

internal sealed partial record StudyAnalysis
{
    public PlantAssessment Hazards(Plant plant, SynthesisOptions options)
    {
        var assessment = PlantAssessment.Run(
            plant,
            Notes,
            Context,
            options with
            {
                Depth = Depth > options.Depth ? Depth : options.Depth,
            }
        );
        HazardCaveats.OfDeviations(assessment, Study.Site, Notes, Context);
        return assessment;
    }

    public ChainReview Chains(Plant plant, Deviation? only, Place place = default) =>
        ChainReview.Of(plant, Notes, Context, only, place);

    public Diagnosis Diagnose(Plant plant, Observations seen) => Diagnosis.Of(plant, seen, Notes, Context);
}
