using Renyi.Core.Agreement;
using Renyi.Core.Inference;

namespace Renyi.Core.Reliability;

/// <summary>
/// The spreads of a table of subjects by occasions, and the intraclass correlations that follow. Without gaps they are those of the two-way
/// analysis of variance, with McGraw and Wong's intervals. Each variance is in units of the error's.
/// </summary>
/// <param name="Subjects">The variance of the subjects' means.</param>
/// <param name="SubjectsDf">Its degrees of freedom.</param>
/// <param name="Occasions">The variance of the occasions' effects.</param>
/// <param name="OccasionCount">How many there are.</param>
/// <param name="PerOccasion">Their effective number of readings.</param>
/// <param name="Error">What is left, with the subjects' effective number of readings.</param>
internal readonly record struct Components(
    double Subjects, double SubjectsDf, double Occasions, int OccasionCount, double PerOccasion, Within Error)
{
    /// <summary>For agreement, without its interval.</summary>
    public double Icc => At(Subjects, Noise);

    private double Noise => Occasions + 1 - (1 / PerOccasion);

    public Estimate Consistency(double tail) => Interval(1, Error.Df, tail);

    public Estimate Agreement(double tail)
    {
        // Satterthwaite's rule, for what the variance of the subjects' means is expected to be at the estimate.
        double odds = (Subjects - (1 / Error.Readings)) / Noise;
        double ofOccasions = odds * Occasions, ofError = Subjects - ofOccasions;
        double df = Subjects * Subjects / ((ofOccasions * ofOccasions / (OccasionCount - 1)) + (ofError * ofError / Error.Df));
        return Interval(Noise, Math.Max(df, 1), tail);
    }

    /// <summary>Spearman and Brown's step from one rating to the mean of all.</summary>
    public Estimate OfMean(Estimate one)
    {
        int count = OccasionCount;
        double Stepped(double icc) => 1 + ((count - 1) * icc) is > 0 and var spread ? count * icc / spread : double.NegativeInfinity;
        return new(Stepped(one.Value), Stepped(one.Low), Stepped(one.High));
    }

    private Estimate Interval(double noise, double noiseDf, double tail) => new(
        At(Subjects, noise), At(Subjects / Distributions.FCritical(tail, SubjectsDf, noiseDf), noise),
        At(Subjects * Distributions.FCritical(tail, noiseDf, SubjectsDf), noise));

    private double At(double subjects, double noise) =>
        subjects - (1 / Error.Readings) + noise is > 0 and var total ? 1 - (noise / total) : double.NegativeInfinity;
}
