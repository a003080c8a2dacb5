using System.Numerics;
using System.Runtime.CompilerServices;
using Renyi.Core.Model;
using static Renyi.Core.Estimation.Kernel.Simd;

namespace Renyi.Core.Estimation.Kernel;

/// <summary>One <see cref="Normal"/> in each lane.</summary>
internal struct Normals
{
    public Lanes MeanX, MeanY, LowX, LowY, L11, L21, L22;

    public readonly Normal this[int lane] => new(MeanX[lane], MeanY[lane], L11[lane], L21[lane], L22[lane], LowX[lane], LowY[lane]);

    public static Normals From(in Normal normal) => new()
    {
        MeanX = All(normal.MeanX),
        MeanY = All(normal.MeanY),
        LowX = All(normal.LowX),
        LowY = All(normal.LowY),
        L11 = All(normal.L11),
        L21 = All(normal.L21),
        L22 = All(normal.L22),
    };

    [MethodImpl(Inline)]
    public void Take(Mask mask, in Normals other)
    {
        MeanX = Select(mask, other.MeanX, MeanX);
        MeanY = Select(mask, other.MeanY, MeanY);
        LowX = Select(mask, other.LowX, LowX);
        LowY = Select(mask, other.LowY, LowY);
        L11 = Select(mask, other.L11, L11);
        L21 = Select(mask, other.L21, L21);
        L22 = Select(mask, other.L22, L22);
    }

    /// <summary>Takes the step in the given lanes, except where it would collapse. Returns those lanes.</summary>
    [MethodImpl(Inline)]
    public Mask Move(Mask mask, in Step step)
    {
        Unsafe.SkipInit(out Normals next);
        (next.MeanX, next.LowX) = TwoSum(MeanX, MulAdd(L11, step.Shift1, LowX));
        (next.MeanY, next.LowY) = TwoSum(MeanY, MulAdd(L21, step.Shift1, MulAdd(L22, step.Shift2, LowY)));
        next.L11 = L11 * step.R11;
        next.L21 = MulAdd(L21, step.R11, L22 * step.R21);
        next.L22 = L22 * step.R22;
        Mask sound = next.HasSpread(4 * Epsilon, 4 * Epsilon);
        Take(mask & sound, next);
        return mask & ~sound;
    }

    /// <summary>The squared distance of μ and Σ from those of another normal, in its whitened coordinates.</summary>
    [MethodImpl(Inline)]
    public readonly Lanes Gap(in Normals from)
    {
        Lanes a = Lanes.One / from.L11, d = Lanes.One / from.L22;
        Lanes m1 = (MeanX - from.MeanX + (LowX - from.LowX)) * a, m2 = (MeanY - from.MeanY + (LowY - from.LowY) - (from.L21 * m1)) * d;
        Lanes r11 = L11 * a, r21 = (L21 - (from.L21 * r11)) * d, r22 = L22 * d;
        return Moments.SquaredSize(m1, m2, (r11 * r11) - Lanes.One, r11 * r21, (r21 * r21) + (r22 * r22) - Lanes.One);
    }

    public readonly Lanes LogDeterminantOfL() => Vector.Log(L11) + Vector.Log(L22);

    /// <summary>Spread within the relative rounding of the data is none: x/10 and x/10 + 2 lie on a line. False for NaN.</summary>
    [MethodImpl(Inline)]
    public readonly Mask HasSpread(double relativeX, double relativeY)
    {
        const double Least = 1e-305, Thinnest = 1e-12;
        Lanes roundingX = MulAdd(Vector.Abs(MeanX), All(relativeX), All(Least));
        Lanes roundingY = MulAdd(Vector.Abs(MeanY), All(relativeY), All(Least));
        Lanes alongLine = Vector.Abs(L21) * ((roundingX / L11) + All(Thinnest + relativeX + relativeY));
        return Below(roundingX, L11) & Below(roundingY + alongLine, L22) & Below(L11 + L22, double.MaxValue);
    }

    // Knuth's error-free sum.
    [MethodImpl(Inline)]
    private static (Lanes Sum, Lanes Error) TwoSum(Lanes a, Lanes b)
    {
        Lanes sum = a + b, fromB = sum - a;
        return (sum, a - (sum - fromB) + (b - fromB));
    }
}
