using System.Numerics;
using System.Runtime.CompilerServices;
using static Renyi.Core.Estimation.Kernel.Moments;
using static Renyi.Core.Estimation.Kernel.Simd;

namespace Renyi.Core.Estimation.Kernel;

/// <summary>A move in whitened coordinates: μ ← μ + L·Shift and L ← LR.</summary>
internal struct Step
{
    /// <summary>
    /// The least variance, beside the raw moment that it came from, that a step believes. A smaller one is mostly
    /// rounding error, so the step shrinks only this far and leaves the rest to the next.
    /// </summary>
    public const double Trusted = 1e-8;

    public Lanes Shift1, Shift2, R11, R21, R22;

    /// <summary>The plain step: to the weighted mean, and to inflation times the weighted covariance.</summary>
    [MethodImpl(Inline)]
    public static Step Plain(in Sums sums, double inflation)
    {
        Lanes share = Lanes.One / sums[M00];
        return ToMoments(sums[M10] * share, sums[M01] * share, sums[M20] * share, sums[M11] * share, sums[M02] * share, inflation);
    }

    /// <summary>The step to given first and second moments about the present mean.</summary>
    [MethodImpl(Inline)]
    public static Step ToMoments(Lanes m10, Lanes m01, Lanes m20, Lanes m11, Lanes m02, double inflation)
    {
        Unsafe.SkipInit(out Step step);
        (step.Shift1, step.Shift2) = (m10, m01);
        Lanes c11 = Vector.MaxNative(inflation * (m20 - (m10 * m10)), Trusted * Vector.MaxNative(m20, Lanes.One));
        Lanes c21 = inflation * (m11 - (m10 * m01)), slope = c21 / c11;
        Lanes rest = (inflation * (m02 - (m01 * m01))) - (slope * c21);
        step.R11 = Vector.SquareRoot(c11);
        step.R21 = slope * step.R11;
        step.R22 = Vector.SquareRoot(Vector.MaxNative(rest, Trusted * Vector.MaxNative(m02, Lanes.One)));
        return step;
    }
}
