using Renyi.Core.Execution.Platforms;

namespace Renyi.Core.Execution;

/// <summary>One call's threads, progress and cancellation. Work is counted in pairs fitted.</summary>
public sealed class Job
{
    private const long ReportEveryMilliseconds = 50;

    private readonly Func<double, bool>? goOn;
    private readonly nuint caller = IPlatform.Current.CurrentThread();
    private long nextReport = Environment.TickCount64 + ReportEveryMilliseconds;
    private double planned;
    private double reported;
    private long done;
    private volatile bool cancelled;

    /// <param name="threads">0 leaves the choice to the job.</param>
    /// <param name="goOn">Gets the fraction done, on the creating thread alone; false cancels.</param>
    public Job(int threads = 0, Func<double, bool>? goOn = null)
    {
        Require(threads >= 0 && threads <= Limit.Threads, Status.BadThreads);
        Threads = threads;
        this.goOn = goOn;
    }

    public int Threads { get; }

    public void Plan(double work) => planned += work;

    internal void Advance(long work) => Interlocked.Add(ref done, work);

    /// <summary>Throws once the job is cancelled. Every long loop calls it, on any thread.</summary>
    internal void Poll()
    {
        Report();
        Require(!cancelled, Status.Cancelled);
    }

    internal void Report()
    {
        if (goOn == null || cancelled || IPlatform.Current.CurrentThread() != caller || Environment.TickCount64 < nextReport)
        {
            return;
        }
        // Later stages may add to the plan, but a progress bar should not run backwards.
        reported = Math.Clamp(Volatile.Read(ref done) / Math.Max(planned, 1), reported, 1);
        cancelled = !goOn(reported);
        nextReport = Environment.TickCount64 + ReportEveryMilliseconds;
    }
}
