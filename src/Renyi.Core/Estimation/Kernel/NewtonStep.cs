using System.Numerics;
using System.Runtime.CompilerServices;
using static Renyi.Core.Estimation.Kernel.Moments;
using static Renyi.Core.Estimation.Kernel.Simd;

namespace Renyi.Core.Estimation.Kernel;

/// <summary>
/// Newton's method on the plain step. With T = (z1, z2, z1², z1z2, z2²) and s = 1/(1 + α), the plain step moves the
/// moments by g = E_w[T] − (0, 0, s, 0, s). Newton's moves them by D(D − α Cov_w[T])⁻¹g, with D = diag(1, 1, 2s, s, 2s).
/// The matrix in brackets is the Hessian of −H/α in the normal's natural parameters.
/// </summary>
internal struct NewtonStep
{
    /// <summary>The error left after the last step, which is about the square of its length, in units of σ.</summary>
    private const double Tolerance = 1e-10;

    public Step Step;

    /// <summary>Lanes whose step is not the plain one, so that H might fall.</summary>
    public Mask Accelerated;

    /// <summary>Lanes that this step brings within the tolerance of a maximum.</summary>
    public Mask Final;

    /// <summary>The squared length of the plain step.</summary>
    public Lanes PlainSize;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Solve(in Sums sums, double alpha, Mask allowed)
    {
        double inflation = 1 + alpha, s = 1 / inflation;
        Lanes share = Lanes.One / sums[M00], weight = -alpha * share;
        Lanes t0 = sums[M10] * share, t1 = sums[M01] * share, t2 = sums[M20] * share, t3 = sums[M11] * share, t4 = sums[M02] * share;
        Lanes u0 = alpha * t0, u1 = alpha * t1, u2 = alpha * t2, u3 = alpha * t3, u4 = alpha * t4;
        Lanes g2 = t2 - All(s), g4 = t4 - All(s);

        // The Hessian, and then Gaussian elimination without pivoting: it is positive definite where every pivot is.
        Lanes a00 = MulAdd(u0, t0, Lanes.One - u2), a10 = MulAdd(u1, t0, -u3), a11 = MulAdd(u1, t1, Lanes.One - u4);
        Lanes a20 = MulAdd(u2, t0, weight * sums[M30]), a21 = MulAdd(u2, t1, weight * sums[M21]);
        Lanes a30 = MulAdd(u3, t0, weight * sums[M21]), a31 = MulAdd(u3, t1, weight * sums[M12]);
        Lanes a40 = MulAdd(u4, t0, weight * sums[M12]), a41 = MulAdd(u4, t1, weight * sums[M03]);
        Lanes a22 = MulAdd(u2, t2, MulAdd(weight, sums[M40], All(2 * s)));
        Lanes a32 = MulAdd(u3, t2, weight * sums[M31]), a33 = MulAdd(u3, t3, MulAdd(weight, sums[M22], All(s)));
        Lanes a42 = MulAdd(u4, t2, weight * sums[M22]), a43 = MulAdd(u4, t3, weight * sums[M13]);
        Lanes a44 = MulAdd(u4, t4, MulAdd(weight, sums[M04], All(2 * s)));

        Lanes p0 = All(-1) / a00, l10 = a10 * p0, l20 = a20 * p0, l30 = a30 * p0, l40 = a40 * p0;
        (a11, a21, a31, a41) = (MulAdd(l10, a10, a11), MulAdd(l20, a10, a21), MulAdd(l30, a10, a31), MulAdd(l40, a10, a41));
        (a22, a32, a42) = (MulAdd(l20, a20, a22), MulAdd(l30, a20, a32), MulAdd(l40, a20, a42));
        (a33, a43, a44) = (MulAdd(l30, a30, a33), MulAdd(l40, a30, a43), MulAdd(l40, a40, a44));
        Lanes p1 = All(-1) / a11, l21 = a21 * p1, l31 = a31 * p1, l41 = a41 * p1;
        (a22, a32, a42) = (MulAdd(l21, a21, a22), MulAdd(l31, a21, a32), MulAdd(l41, a21, a42));
        (a33, a43, a44) = (MulAdd(l31, a31, a33), MulAdd(l41, a31, a43), MulAdd(l41, a41, a44));
        Lanes p2 = All(-1) / a22, l32 = a32 * p2, l42 = a42 * p2;
        (a33, a43, a44) = (MulAdd(l32, a32, a33), MulAdd(l42, a32, a43), MulAdd(l42, a42, a44));
        Lanes l43 = -a43 / a33;
        a44 = MulAdd(l43, a43, a44);

        Lanes b1 = MulAdd(l10, t0, t1), b2 = MulAdd(l21, b1, MulAdd(l20, t0, g2));
        Lanes b3 = MulAdd(l32, b2, MulAdd(l31, b1, MulAdd(l30, t0, t3)));
        Lanes b4 = MulAdd(l43, b3, MulAdd(l42, b2, MulAdd(l41, b1, MulAdd(l40, t0, g4))));
        Lanes x4 = b4 / a44, x3 = MulAdd(l43, x4, b3 / a33), x2 = MulAdd(l32, x3, MulAdd(l42, x4, -b2 * p2));
        Lanes x1 = MulAdd(l21, x2, MulAdd(l31, x3, MulAdd(l41, x4, -b1 * p1)));
        Lanes x0 = MulAdd(l10, x1, MulAdd(l20, x2, MulAdd(l30, x3, MulAdd(l40, x4, -t0 * p0))));

        // What Newton adds to the plain step.
        Lanes e0 = x0 - t0, e1 = x1 - t1, e2 = (2 * s * x2) - g2, e3 = (s * x3) - t3, e4 = (2 * s * x4) - g4;
        Lanes extra = SquaredSize(e0, e1, inflation * e2, inflation * e3, inflation * e4);
        Lanes size = SquaredSize(x0, x1, 2 * x2, x3, 2 * x4);
        Lanes leastPivot = Vector.MinNative(Vector.MinNative(Vector.MinNative(a00, a11), Vector.MinNative(a22, a33)), a44);
        PlainSize = SquaredSize(t0, t1, inflation * g2, inflation * t3, inflation * g4);

        // A leap may land at another maximum than the plain step would, and maxima lie closer together as α grows. So a
        // step goes at most reach past the plain one, and is cut to that length only where the plain one is creeping.
        double reach = Math.Min(0.2, 0.04 / alpha), creep = Math.Min(0.3, 0.012 / (alpha * alpha));
        Mask modest = Below(extra, reach * reach) | (Below(PlainSize, creep * creep) & Below(extra, double.MaxValue));
        Accelerated = allowed & Above(leastPivot, 0) & modest;

        // The error's constant grows as the maximum flattens, and so does the ratio of the two steps.
        Final = Accelerated & Vector.LessThanOrEqual(size * size * size, Tolerance * Tolerance * PlainSize);
        Lanes part = Vector.MinNative(All(reach) / Vector.SquareRoot(extra), Lanes.One);
        Step = Step.ToMoments(
            t0 + Keep(Accelerated, part * e0),
            t1 + Keep(Accelerated, part * e1),
            t2 + Keep(Accelerated, part * e2),
            t3 + Keep(Accelerated, part * e3),
            t4 + Keep(Accelerated, part * e4),
            inflation);
    }
}
