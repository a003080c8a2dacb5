using System.Runtime.InteropServices;
using Renyi.Core.Inference;
using Renyi.Core.Inference.Hypotheses;
using Renyi.Native.Structs;

namespace Renyi.Native.Exports;

/// <summary>Filling structs with their defaults. Pass sizeof the struct as size.</summary>
public static unsafe class Defaults
{
    /// <summary>Describes one sample in two plain arrays. Set n_samples for more that follow on in the same arrays.</summary>
    /// <param name="samples">out, 1</param>
    /// <param name="x">kept in samples, n_rows</param>
    /// <param name="y">kept in samples, n_rows</param>
    [UnmanagedCallersOnly(EntryPoint = "renyi_samples_init")]
    public static Status SamplesInit(Samples* samples, long size, [Const] double* x, [Const] double* y, long nRows) =>
        Guard.Run(() => Guard.Initialize(samples, size, new Samples
        {
            X = x,
            Y = y,
            NRows = nRows,
            NSamples = 1,
            XRowStride = 1,
            YRowStride = 1,
            XSampleStride = nRows,
            YSampleStride = nRows,
        }));

    /// <summary>Alpha 0.2, the robust start, automatic threads and no callback.</summary>
    /// <param name="options">out, 1</param>
    [UnmanagedCallersOnly(EntryPoint = "renyi_options_init")]
    public static Status OptionsInit(Options* options, long size) => Guard.Run(() => Guard.Initialize(options, size, Options.Default));

    /// <summary>The two-sided test of the usual null, in its default form, by the automatic method.</summary>
    /// <param name="testOptions">out, 1</param>
    [UnmanagedCallersOnly(EntryPoint = "renyi_test_options_init")]
    public static Status TestOptionsInit(TestOptions* testOptions, long size, TestKind test) => Guard.Run(() =>
    {
        var defaults = new TestOptions { Test = test, NResamples = TestSettings.DefaultResamples };
        (defaults.NullValue[0], defaults.NullValue[1], defaults.NullValue[2]) = Catalog.UsualNull(test);
        return Guard.Initialize(testOptions, size, defaults);
    });
}
