using System.Runtime.CompilerServices;
using Renyi.Core.Execution;
using Renyi.Core.Model;

namespace Renyi.Core.Simulation;

/// <summary>A bivariate normal in which each pair is contaminated, independently, with a given chance.</summary>
public sealed class Population
{
    private readonly Normal truth;
    private readonly Contamination contamination;
    private readonly double fraction;
    private readonly ulong seed;

    public Population(Parameters truth, Contamination contamination = Contamination.None, double fraction = 0, ulong seed = 0)
    {
        bool known = contamination is >= Contamination.Inflated and <= Contamination.OneSided;
        Require(known ? fraction is >= 0 and <= 1 : contamination == Contamination.None && fraction == 0, Status.BadContamination);
        (this.truth, this.contamination, this.fraction, this.seed) = (Normal.From(truth), contamination, fraction, seed);
    }

    /// <summary>A longer sample begins with the shorter one, which keeps a power curve smooth.</summary>
    internal unsafe void Draw(long sample, long rows, double* x, double* y, long stride)
    {
        var generator = new Generator(seed, Purpose.Simulation, sample);
        for (long row = 0; row < rows; row++)
        {
            (double z1, double z2) = generator.NextNormals();
            (double scaleX, double scaleY) = fraction > 0 && generator.NextUniform() < fraction ? Scales(ref generator) : (1, 1);
            x[row * stride] = truth.MeanX + (scaleX * truth.L11 * z1);
            y[row * stride] = truth.MeanY + (scaleY * ((truth.L21 * z1) + (truth.L22 * z2)));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double, double) Scales(ref Generator generator)
    {
        if (contamination != Contamination.Student)
        {
            return contamination == Contamination.Inflated ? (Math.Sqrt(3), Math.Sqrt(3)) : (1, 5);
        }

        // χ²₅ is a squared normal plus twice the sum of two exponentials.
        (double z, _) = generator.NextNormals();
        double scale = Math.Sqrt(5 / ((z * z) - (2 * Math.Log((1 - generator.NextUniform()) * (1 - generator.NextUniform())))));
        return (scale, scale);
    }
}
