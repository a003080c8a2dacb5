using System.Runtime.CompilerServices;
using static Renyi.Core.Estimation.Kernel.Simd;

namespace Renyi.Core.Estimation.Kernel;

/// <summary>The map to L⁻¹(pair − μ). Passes whiten first: raw moments cancel when the mean dwarfs the spread.</summary>
internal readonly struct Whitening
{
    private readonly Lanes meanX, meanY, scaleX, scaleY, offset1, offset2, shear;

    [MethodImpl(Inline)]
    public Whitening(in Normals normals)
    {
        meanX = normals.MeanX;
        meanY = normals.MeanY;
        scaleX = Lanes.One / normals.L11;
        scaleY = Lanes.One / normals.L22;
        offset1 = -normals.LowX * scaleX;
        offset2 = -normals.LowY * scaleY;
        shear = -normals.L21 * scaleY;
    }

    [MethodImpl(Inline)]
    public Lanes First(Lanes x) => MulAdd(x - meanX, scaleX, offset1);

    [MethodImpl(Inline)]
    public Lanes Second(Lanes y, Lanes z1) => MulAdd(z1, shear, MulAdd(y - meanY, scaleY, offset2));
}
