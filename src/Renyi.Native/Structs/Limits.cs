namespace Renyi.Native.Structs;

/// <summary>The largest requests accepted. Check them before allocating outputs.</summary>
public struct Limits
{
    public long StructSize;
    /// <summary>Pairs in a sample.</summary>
    public long Rows;
    /// <summary>Samples, and so fits or test results, in one call.</summary>
    public long Samples;
    /// <summary>Numbers in one output array.</summary>
    public long Cells;
    public long Threads;
    /// <summary>Values of alpha in a grid.</summary>
    public long Grid;
    /// <summary>n_resamples.</summary>
    public long Resamples;
    /// <summary>max_resamples.</summary>
    public long TailResamples;
    /// <summary>Simulated samples, when only the rejections are counted.</summary>
    public long Simulations;
    /// <summary>Pairs in a simulated or permuted sample.</summary>
    public long SimulatedRows;
    /// <summary>Pairs for the Henze-Zirkler test.</summary>
    public long HenzeZirklerRows;
    /// <summary>The largest n at which RENYI_METHOD_AUTO calibrates every test. A few go on further: ask renyi_resolve_method.</summary>
    public long CalibratedRows;
    /// <summary>Groups, conditions or occasions in a study.</summary>
    public long Compared;
    /// <summary>In a test that adjusts or pools: the groups, the numeric covariates, and each category after a first.</summary>
    public long Terms;
    /// <summary>Subjects times those terms, or times pairs of conditions. For conditions in groups the limit is half of this.</summary>
    public long StudyCells;
    /// <summary>For k conditions in groups: k times the contrasts of groups, and k (k + 1) / 2 times the groups.</summary>
    public long GroupedRows;
}
