using System.Numerics;
using System.Runtime.CompilerServices;

namespace Renyi.Core.Execution;

/// <summary>What a stream is for, so that a simulated sample is never one of the resamples that judge it.</summary>
internal enum Purpose : ulong
{
    NullTable = 1,
    Permutation = 2,
    Simulation = 3,
    WarmStart = 4,
}

/// <summary>
/// Blackman and Vigna's xoshiro256++, seeded through SplitMix64. Each sample has its own stream, so the numbers
/// depend neither on the threads nor on the vector width.
/// </summary>
internal struct Generator
{
    private const ulong Golden = 0x9E3779B97F4A7C15;

    private ulong s0, s1, s2, s3;

    public Generator(ulong seed, Purpose purpose, long stream)
    {
        ulong key = Mix(Mix(Mix(seed + Golden) + (ulong)purpose) + (ulong)stream);
        (s0, s1, s2, s3) = (Mix(key += Golden), Mix(key += Golden), Mix(key += Golden), Mix(key + Golden));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong NextBits()
    {
        ulong result = BitOperations.RotateLeft(s0 + s3, 23) + s0, shifted = s1 << 17;
        s2 ^= s0;
        s3 ^= s1;
        s1 ^= s2;
        s0 ^= s3;
        s2 ^= shifted;
        s3 = BitOperations.RotateLeft(s3, 45);
        return result;
    }

    /// <summary>Uniform on [0, 1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NextUniform() => (long)(NextBits() >> 11) * (1.0 / (1L << 53));

    /// <summary>Uniform on 0 to bound − 1, with a bias under bound/2⁶⁴.</summary>
    public long NextBelow(long bound) => (long)Math.BigMul(NextBits(), (ulong)bound, out _);

    /// <summary>Two independent standard normals, by Marsaglia's polar method.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double, double) NextNormals()
    {
        double u, v;
        while (!TryPointInDisc(out u, out v))
        {
        }
        return ToNormals(u, v);
    }

    /// <summary>The polar method's first half: a point in the square, and whether it lies in the unit disc.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryPointInDisc(out double u, out double v)
    {
        (u, v) = ((2 * NextUniform()) - 1, (2 * NextUniform()) - 1);
        double square = (u * u) + (v * v);
        return square > 0 & square < 1;
    }

    /// <summary>Its second half.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (double, double) ToNormals(double u, double v)
    {
        double square = (u * u) + (v * v), scale = Math.Sqrt(-2 * Math.Log(square) / square);
        return (u * scale, v * scale);
    }

    private static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
