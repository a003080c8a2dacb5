namespace Renyi.Core.Simulation;

/// <summary>How often a test rejected on samples of N pairs. A sample without a fit counts as not rejected.</summary>
public readonly record struct Rejections(long N, long Simulations, long Rejected, long Failed)
{
    public double Rate => (double)Rejected / Simulations;

    public double StandardError => Math.Sqrt(Rate * (1 - Rate) / Simulations);

    public Rejections Plus(Rejections part)
    {
        Require(part.N == N && part.Simulations is >= 1 and <= Limit.Simulations, Status.BadLength);
        Require(part.Rejected >= 0 && part.Failed >= 0 && part.Rejected <= part.Simulations - part.Failed, Status.BadLength);
        return new(N, Simulations + part.Simulations, Rejected + part.Rejected, Failed + part.Failed);
    }
}
