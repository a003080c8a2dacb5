using Renyi.Core.Model;

namespace Renyi.Core.Inference.Sandwiched;

/// <summary>A hypothesis about the correlation of two linear combinations of x and y, which the sandwich tests on Fisher's scale.</summary>
internal interface ICorrelationHypothesis
{
    /// <summary>The distance from the null on that scale, over its error.</summary>
    double FisherStatistic(in Normal fit, in CorrelationError error);

    /// <summary>The null value at which the statistic would be this. It falls as the statistic rises.</summary>
    double NullValueAtFisher(double statistic, Normal fit, CorrelationError error);
}
