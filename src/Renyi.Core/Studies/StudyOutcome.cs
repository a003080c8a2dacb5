using Renyi.Core.Estimation;
using Renyi.Core.Estimation.Univariate;
using Renyi.Core.Inference;
using Renyi.Core.Inference.Weighted;
using Renyi.Core.Notes;

namespace Renyi.Core.Studies;

/// <summary>What a study is made of.</summary>
public enum Part
{
    Group = 0,
    Condition = 1,
    Covariate = 2,
    Sequence = 3,
}

/// <summary>The test of a whole study.</summary>
/// <param name="Test">Without a result, its status says why.</param>
/// <param name="N">Subjects with a difference.</param>
/// <param name="Notes">Null where there is nothing to say. Without a result, one sentence on the part at fault.</param>
/// <param name="Cause">Why there is no result.</param>
/// <param name="AtFault">The number of the part that stood in the way; −1 if none did, or all.</param>
/// <param name="Part">What kind of part that is.</param>
public sealed record StudyOutcome(
    TestOutcome Test, long N, string?[] Notes, Cause Cause = Cause.None, int AtFault = -1, Part Part = Part.Group)
{
    internal static StudyOutcome Failed(Status status, Cause cause, int atFault, string why, Part part = Part.Group) =>
        new(TestOutcome.Failed(status, Method.Sandwich, 1), 0, [why], cause, atFault, part);

    /// <summary>Null if every group has an estimate. A test of the others would answer another question.</summary>
    internal static StudyOutcome? OfFailedGroup(DifferenceFit[] fits) =>
        Array.FindIndex(fits, fit => !fit.HasEstimate) is >= 0 and int failed
        ? Failed(fits[failed].Status, fits[failed].Cause, failed, StudyNotes.WhyNoGroup(fits[failed]))
        : null;

    internal static TestOutcome OfF(Statistic f, double alpha) =>
        new(Status.Ok, MeanTest.MethodAt(alpha), f, f.PValue(Alternative.TwoSided), new(double.NaN), Interval.None);
}
