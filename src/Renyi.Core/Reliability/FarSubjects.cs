using Renyi.Core.Agreement;
using Renyi.Core.Inference;

namespace Renyi.Core.Reliability;

/// <summary>Tells which of the subjects far from the rest are real, and which are codes or errors that happen to agree.</summary>
internal sealed class FarSubjects
{
    private readonly Replicates readings;
    private readonly Func<long, bool> isFar;

    /// <summary>By how many a subject's agreeing ratings must outnumber its wild ones.</summary>
    private readonly int leastLead;

    /// <summary>Where equal ratings pass for real: nowhere, unless ordinary subjects have such too.</summary>
    private readonly (double Low, double High) scale = (double.PositiveInfinity, double.NegativeInfinity);

    public FarSubjects(Replicates readings, Func<long, bool> isFar, double wildShare, int occasions)
    {
        (this.readings, this.isFar) = (readings, isFar);
        long[] withLead = new long[occasions + 1];
        readings.ForEachSubject(
            subject => withLead[isFar(subject) && !readings.WereGivenEqual(subject) ? Math.Max(Lead(subject), 0) : 0]++);

        // A lead suffices if, at this share of wild readings, under 5% of tables would have so many far subjects with it by error.
        leastLead = int.MaxValue;
        for ((int lead, long found) = (occasions, 0); lead > 0; lead--)
        {
            found += withLead[lead];
            double byError = readings.Subjects * Math.Pow(wildShare, lead);
            leastLead = found > 0 && Distributions.ChiSquaredTail(2 * byError, 2 * found) > 0.95 ? lead : leastLead;
        }

        (double low, double high, double reach, bool hasTies) = (scale.Low, scale.High, 0, false);
        readings.ForEachSubject(subject =>
        {
            if (Counts(subject))
            {
                (double least, double most) = readings.GivenRange(subject);
                (low, high, reach) = (Math.Min(low, least), Math.Max(high, most), Math.Max(reach, most - least));
                hasTies |= least == most && Lead(subject) > 1;
            }
        });
        scale = hasTies ? (low - reach, high + reach) : scale;
    }

    /// <summary>Equal ratings may be a code in every column, so they must lie on the scale of those that count.</summary>
    public bool Counts(long subject) => !isFar(subject)
        || (readings.WereGivenEqual(subject) ? readings.GivenRange(subject).Least is var value && value >= scale.Low && value <= scale.High
            : Lead(subject) >= leastLead);

    private int Lead(long subject) => (2 * readings.MeanOf(subject).Count) - readings[subject].Length;
}
