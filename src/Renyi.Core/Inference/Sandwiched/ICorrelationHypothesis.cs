using Renyi.Core.Model;

namespace Renyi.Core.Inference.Sandwiched;

/// <summary>A hypothesis about the correlation of two linear combinations of x and y, which the sandwich tests on Fisher's scale.</summary>
internal interface ICorrelationHypothesis
{
    /// <summary>T.</summary>
    double SandwichStatistic(in Normal fit, in Evidence evidence);

    /// <summary>The null value at which T would be this. It falls as T rises.</summary>
    double NullValueAtSandwich(double statistic, Normal fit, Evidence evidence);
}
