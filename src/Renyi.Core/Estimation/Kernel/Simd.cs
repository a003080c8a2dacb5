using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Renyi.Core.Estimation.Kernel;

/// <summary>Short names for vector operations. Lanes is a vector of doubles at the build's width; Mask picks lanes.</summary>
internal static class Simd
{
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>The spacing of doubles at 1.</summary>
    public const double Epsilon = 2.220446049250313e-16;

    public const double Log2OfE = 1.4426950408889634;

    /// <summary>The vectors that a pass takes through several short loops at a time.</summary>
    public const int TileLength = 32;

    [MethodImpl(Inline)]
    public static Lanes All(double value) => new(value);

    /// <summary>a·b + c, fused where the processor can.</summary>
    [MethodImpl(Inline)]
    public static Lanes MulAdd(Lanes a, Lanes b, Lanes c) => Vector.MultiplyAddEstimate(a, b, c);

    [MethodImpl(Inline)]
    public static Lanes Select(Mask mask, Lanes chosen, Lanes otherwise) => Vector.ConditionalSelect(mask, chosen, otherwise);

    /// <summary>The value where the mask is set, and 0 elsewhere, even for a NaN.</summary>
    [MethodImpl(Inline)]
    public static Lanes Keep(Mask mask, Lanes value) => Vector.AsVectorDouble(mask) & value;

    /// <summary>False where either is NaN.</summary>
    [MethodImpl(Inline)]
    public static Mask Below(Lanes a, Lanes b) => Vector.LessThan(a, b);

    [MethodImpl(Inline)]
    public static Mask Below(Lanes a, double b) => Vector.LessThan(a, All(b));

    [MethodImpl(Inline)]
    public static Mask Above(Lanes a, double b) => Vector.GreaterThan(a, All(b));

    [MethodImpl(Inline)]
    public static Mask Complete(Lanes x, Lanes y) => Vector.Equals(x, x) & Vector.Equals(y, y);

    [MethodImpl(Inline)]
    public static bool Any(Mask mask) => mask != Mask.Zero;

    /// <summary>This lane and the later ones. Filling lanes in turn by it leaves a long sample, which has one, in them all.</summary>
    [MethodImpl(Inline)]
    public static Mask From(int lane) => Vector.GreaterThanOrEqual(Mask.Indices, new(lane));

    /// <summary>The values that lie so far past a first one. The processors' own gathers are slower.</summary>
    [MethodImpl(Inline)]
    public static unsafe Lanes Gather(double* from, long* at) => Lanes.Count switch
    {
        2 => Vector128.Create(*from, from[at[1]]).AsVector(),
        4 => Vector256.Create(*from, from[at[1]], from[at[2]], from[at[3]]).AsVector(),
        _ => Vector512.Create(*from, from[at[1]], from[at[2]], from[at[3]], from[at[4]], from[at[5]], from[at[6]], from[at[7]]).AsVector(),
    };

    /// <summary>The stack is aligned to 16 bytes only, and a vector that straddles two cache lines costs double.</summary>
    [MethodImpl(Inline)]
    public static unsafe void* OnCacheLine(void* room) => (void*)(((nuint)room + 63) & ~(nuint)63);

    /// <summary>Asks for memory that will soon be read. Any address is safe.</summary>
    [MethodImpl(Inline)]
    public static unsafe void Prefetch(void* address)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch1(address);
        }
    }

    /// <summary>
    /// 2^(a·b) for a·b in [−1020, 1020], within 8 ulps when that product is exact. Vector.Exp takes twice as long, on
    /// cases that cannot arise here.
    /// </summary>
    [MethodImpl(Inline)]
    public static Lanes Exp2(Lanes a, Lanes b)
    {
        (Lanes whole, Lanes f) = Split(a, b);

        // A Chebyshev fit of (2^f − 1)/f on [−1/2, 1/2], split into even and odd terms to halve the latency.
        Lanes f2 = f * f;
        Lanes odd = MulAdd(f2, All(1.0205905413765595e-07), All(1.5252672924850737e-05));
        Lanes even = MulAdd(f2, All(7.070977866508138e-09), All(1.3215451633221434e-06));
        odd = MulAdd(f2, odd, All(0.0013333558200794592));
        even = MulAdd(f2, even, All(0.00015403530424776529));
        odd = MulAdd(f2, odd, All(0.05550410866465167));
        even = MulAdd(f2, even, All(0.009618129107618665));
        odd = MulAdd(f2, odd, All(0.6931471805599462));
        even = MulAdd(f2, even, All(0.24022650695910075));
        return Scale(MulAdd(f2, even, MulAdd(f, odd, Lanes.One)), whole);
    }

    /// <summary>The same to four digits, and without a jump, in half the time.</summary>
    [MethodImpl(Inline)]
    public static Lanes RoughExp2(Lanes a, Lanes b)
    {
        (Lanes whole, Lanes f) = Split(a, b);
        Lanes low = MulAdd(f, All(0.69326096778), All(0.99992804418)), high = MulAdd(f, All(0.05517176963), All(0.24261128439));
        return Scale(MulAdd(f * f, high, low), whole);
    }

    // Adding 1.5·2⁵² rounds a·b to a whole number and leaves it in the low bits.
    [MethodImpl(Inline)]
    private static (Lanes Whole, Lanes Fraction) Split(Lanes a, Lanes b)
    {
        Lanes rounder = All(6755399441055744.0), whole = MulAdd(a, b, rounder);
        return (whole, MulAdd(a, b, rounder - whole));
    }

    [MethodImpl(Inline)]
    private static Lanes Scale(Lanes power, Lanes whole) =>
        Vector.AsVectorDouble(Vector.AsVectorInt64(power) + (Vector.AsVectorInt64(whole) << 52));
}
