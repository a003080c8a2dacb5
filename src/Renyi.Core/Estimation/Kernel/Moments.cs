using System.Runtime.CompilerServices;
using static Renyi.Core.Estimation.Kernel.Simd;

namespace Renyi.Core.Estimation.Kernel;

/// <summary>The slots of the weighted moments: Mij is Σ w z1^i z2^j.</summary>
internal static class Moments
{
    public const int M00 = 0, M10 = 1, M01 = 2, M20 = 3, M11 = 4, M02 = 5;
    public const int M30 = 6, M21 = 7, M12 = 8, M03 = 9;
    public const int M40 = 10, M31 = 11, M22 = 12, M13 = 13, M04 = 14;

    /// <summary>
    /// The size of a change in whitened mean and covariance, about in units of σ. It is the same after a rotation, which
    /// keeps every decision of the iteration affine equivariant.
    /// </summary>
    [MethodImpl(Inline)]
    public static Lanes SquaredSize(Lanes mean1, Lanes mean2, Lanes c11, Lanes c21, Lanes c22) =>
        MulAdd(mean1, mean1, mean2 * mean2) + MulAdd(MulAdd(c11, c11, c22 * c22), All(0.25), 0.5 * c21 * c21);
}
