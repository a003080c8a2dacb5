using Renyi.Core.Inference;

namespace Calibrator;

/// <summary>The upper tail of t/√df, interpolated on the scale of its inverse hyperbolic sine, where its logarithm is smooth.</summary>
internal sealed class StudentTails
{
    private const int Points = 4000;

    private readonly double spacing;
    private readonly double[] logs;

    public StudentTails(double df)
    {
        spacing = Math.Acosh(Math.Exp(100 / df)) / Points;
        logs = [.. Enumerable.Range(0, Points + 1).Select(i => Math.Log(Distributions.StudentTail(Math.Sqrt(df) * Math.Sinh(i * spacing), df)))];
    }

    public double Above(double slope)
    {
        double position = Math.Min(Math.Asinh(Math.Abs(slope)) / spacing, Points - 1);
        int below = (int)position;
        double tail = Math.Exp(logs[below] + ((position - below) * (logs[below + 1] - logs[below])));
        return slope > 0 ? tail : 1 - tail;
    }
}
