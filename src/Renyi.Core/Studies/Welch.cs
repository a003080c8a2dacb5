using Renyi.Core.Estimation.Univariate;
using Renyi.Core.Inference;
using Renyi.Core.Inference.Sandwiched;

namespace Renyi.Core.Studies;

/// <summary>An estimate whose error makes it Student's on these degrees of freedom.</summary>
internal readonly record struct GroupMean(double Value, double Error, double Df)
{
    public static GroupMean Of(in DifferenceFit fit) => new(fit.Mean, fit.StandardError * MeanTest.StudentScale(fit), fit.Counted - 1);
}

/// <summary>Welch's tests of independent means. Errors enter as ratios, since their squares could overflow.</summary>
internal static class Welch
{
    public static TestOutcome OfTwo(in GroupMean x, in GroupMean y, double alpha, in Confidence confidence)
    {
        double estimate = x.Value - y.Value, error = double.Hypot(x.Error, y.Error);
        double df = 1 / ((Math.Pow(x.Error / error, 4) / x.Df) + (Math.Pow(y.Error / error, 4) / y.Df));
        var statistic = new Statistic(StatisticKind.T, estimate / error, df);
        Interval interval = !confidence.IsWanted ? Interval.None : confidence.InvertSymmetric(
            Distributions.StudentCritical(confidence.Tail, df), t => estimate - (t * error), Inference.Hypotheses.Ranges.Real);
        return new(Status.Ok, StudyOutcome.MethodAt(alpha), statistic, statistic.PValue(confidence.Alternative), new(estimate), interval, error);
    }

    public static TestOutcome OfMany(GroupMean[] groups, double alpha)
    {
        GroupMean surest = groups.MinBy(group => group.Error);
        double Weight(GroupMean group) => Math.Pow(surest.Error / group.Error, 2);
        double k = groups.Length, total = groups.Sum(Weight);
        double centre = groups.Sum(group => Weight(group) * (group.Value - surest.Value)) / total;
        double between = groups.Sum(group => Math.Pow((group.Value - surest.Value - centre) / group.Error, 2)) / (k - 1);
        double doubt = groups.Sum(group => Math.Pow(1 - (Weight(group) / total), 2) / group.Df) / ((k * k) - 1);
        return StudyOutcome.OfF(between / (1 + (2 * (k - 2) * doubt)), k - 1, 1 / (3 * doubt), alpha);
    }
}
