using Renyi.Core.Estimation;
using Renyi.Core.Estimation.Univariate;
using Renyi.Core.Execution;
using Renyi.Core.Inference;

namespace Renyi.Core.Agreement;

/// <summary>What a method comparison with replicates adds.</summary>
/// <param name="Subjects">Those with a complete pair; 0 without replicates.</param>
/// <param name="FlaggedSubjects">Those whose mean difference is an outlier.</param>
/// <param name="RepeatabilityX">
/// How far apart two readings of x on one subject lie, at most, with the chance of the coverage. For logs, a ratio.
/// </param>
/// <param name="RepeatabilityY">Likewise.</param>
/// <param name="MoveTogether">
/// Whether x and y vary within a subject clearly more than their difference, as when its true value changes.
/// </param>
public readonly record struct Replication(
    long Subjects, long FlaggedSubjects, Estimate RepeatabilityX, Estimate RepeatabilityY, bool MoveTogether = false)
{
    public static Replication None => new(0, 0, Estimate.None, Estimate.None);
}

/// <summary>
/// A method comparison in which a subject has several pairs. The bias is that of the subjects' mean differences, and a new pair's variance
/// is theirs plus (1 − 1/m) times that within a subject (Zou, 2013). Wild readings are left out first, and then the means are fitted.
/// </summary>
public static unsafe class ReplicatedComparison
{
    /// <summary>A label is a number under count, or −1 for a row of no subject. The flags of the subjects may be null.</summary>
    public static AgreementOutcome Run(
        StridedSamples given, long* labels, long count, FitSettings fitting, AgreementSettings settings, Job job,
        RowOutputs ofLimits, RowOutputs ofLine, RowOutputs ofSubjects)
    {
        long rows = given.Rows;
        using var buffer = new NativeBuffer<double>((4 * rows) + (2 * count));
        double* x = buffer.Pointer, y = x + rows, differences = y + rows, meansX = differences + (2 * rows), meansY = meansX + count;
        for (long row = 0; row < rows; row++)
        {
            Require(labels[row] >= -1 && labels[row] < count, Status.BadSubject);
            (x[row], y[row]) = labels[row] < 0 ? (double.NaN, double.NaN) : given.Pair(0, row);
        }
        var one = new StridedSamples(new(x, 1, 0), new(y, 1, 0), rows, 1) { Resolution = given.Resolution };
        AgreementOutcome ofPairs = MethodComparison.Run(one, fitting, settings, job, default, ofLine);
        if (!ofPairs.Differences.HasEstimate)
        {
            return ofPairs;
        }

        new Differences(one, findsCodes: fitting.Alpha > 0).Fill(0, differences, differences + rows, 1);
        using var replicates = new Replicates(rows, count, row => labels[row], row => differences[row], job);
        replicates.FindWild(fitting, row => Replicates.Rounding(x[row]) + Replicates.Rounding(y[row]));
        for (long subject = 0; subject < count; subject++)
        {
            (meansX[subject], meansY[subject]) =
                (replicates.MeanOf(subject, row => x[row]).Mean, replicates.MeanOf(subject, row => y[row]).Mean);
        }
        var means =
            new StridedSamples(new(meansX, 1, 0), new(meansY, 1, 0), count, 1) { Resolution = given.Resolution, HoldsDifferences = true };
        DifferenceFit fit = DifferenceFitter.Fit(means, fitting, job);
        double Distance(long subject) => fit.Distance(meansX[subject] - meansY[subject]);
        bool IsFlagged(long subject) => Distance(subject) > DifferenceFit.OutlierDistance;
        Cause obstacle = fit.N < 2 ? Cause.OneSubject : replicates.All.Length == fit.N ? Cause.NoReplicates : fit.Cause;
        if (obstacle != Cause.None)
        {
            return new AgreementOutcome(settings, ofPairs.Differences).Failed(obstacle == fit.Cause ? fit.Status : Status.TooFew, obstacle);
        }

        // Until its subject is reached, a pair is marked as a code is.
        ofLimits.Write(one, fitting.Alpha, _ => double.NaN);
        ofSubjects.Clear(count);
        long support = 0;
        replicates.ForEachSubject(subject =>
        {
            double weight = Model.Tuning.Weight(fit.Alpha, Distance(subject));
            ofSubjects.Write(subject, weight, IsFlagged(subject));
            foreach (ref readonly Replicates.Reading reading in replicates[subject])
            {
                ofLimits.Write(reading.Entry, reading.IsWild ? 0 : weight, reading.IsWild || IsFlagged(subject));
                support += reading.IsWild || IsFlagged(subject) ? 0 : 1;
            }
        });
        Within within = replicates.Spread(subject => fit.Alpha == 0 || !IsFlagged(subject));
        (Within ofX, Within ofY) = (Own(x), Own(y));
        bool moveTogether = within.Df > 0
            && Model.Normal.Hypot(ofX.Sd, ofY.Sd) > within.Sd * Math.Sqrt(Distributions.FCritical(0.025, within.Df, within.Df));
        return LimitsOfAgreement.Add(ofPairs.WithoutPairIntervals(), one, means, fit, within, job) with
        {
            Differences = ofPairs.Differences with { Support = support, Alpha = Math.Min(fit.Alpha, replicates.Alpha) },
            Patterns = Patterns.Of(means, fit, settings.Logged),
            Replication = new(fit.N, fit.N - fit.Support, Repeatability(ofX), Repeatability(ofY), moveTogether),
        };

        Within Own(double* values)
        {
            using var readings =
                new Replicates(rows, count, row => labels[row], row => double.IsFinite(values[row]) ? values[row] : double.NaN, job);
            readings.FindWild(fitting, _ => 0);
            return readings.Spread(_ => true);
        }

        Estimate Repeatability(Within own)
        {
            Estimate apart = Estimate.OfSd(own.Sd, own.Df, settings.Tail).Times(
                Math.Sqrt(2) * Distributions.NormalCritical((1 - settings.Coverage) / 2));
            return settings.Logged ? apart.Exp() : apart;
        }
    }
}
