using Renyi.Core.Simulation;

namespace Renyi.Core.Notes;

/// <summary>The caveats of a simulated power, at one sample size or several.</summary>
public static class PowerNotes
{
    public static string?[] Of(long count, Func<long, Rejections> sizes, double alpha)
    {
        long failed = 0, simulations = 0;
        for (long i = 0; i < count; i++)
        {
            Rejections size = sizes(i);
            Require(size.Failed >= 0 && size.Failed <= size.Simulations && size.Simulations <= Limit.Simulations, Status.BadLength);
            (failed, simulations) = (failed + size.Failed, simulations + size.Simulations);
        }
        return [CommonNotes.FailedSimulations(failed, simulations, tested: true), CommonNotes.Alpha(alpha)];
    }
}
