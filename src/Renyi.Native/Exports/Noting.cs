using System.Runtime.InteropServices;
using System.Text;
using Renyi.Core.Inference;
using Renyi.Core.Notes;
using Renyi.Native.Structs;

namespace Renyi.Native.Exports;

/// <summary>
/// Notes: the caveats that a result needs, in words to show the user. Each call writes ASCII text that ends in a zero, with
/// a newline between notes; it is empty when there is nothing to say. Text that does not fit gives RENYI_STATUS_BAD_LENGTH.
/// Where a note says "the flagged rows", those are the outliers from the call that gives the weights.
/// </summary>
public static unsafe class Noting
{
    /// <summary>A capacity that holds the notes of any result.</summary>
    public const int NotesCapacity = 4096;

    /// <summary>The notes on fits, and on their tests.</summary>
    /// <param name="fits">in, count; or NULL, for those notes that the results alone call for</param>
    /// <param name="results">in, count, or NULL: the test of each fit</param>
    /// <param name="kind">RENYI_NOTE_KIND_ALL, or the one kind wanted, as for a warning</param>
    /// <param name="text">out, capacity</param>
    [UnmanagedCallersOnly(EntryPoint = "renyi_notes")]
    [return: C99Type("renyi_status")]
    public static Status Notes(
        [C99Type("const renyi_fit_result*")] FitResult* fits, [C99Type("const renyi_test_result*")] TestResult* results, long count,
        [C99Type("renyi_subject")] Subject subject, [C99Type("renyi_note_kind")] NoteKind kind, [C99Type("char*")] sbyte* text,
        long capacity) => Guard.Run(() =>
    {
        (StructArray<FitResult> fitted, StructArray<TestResult> tests) = (Guard.ArrayOrNull(fits), Guard.ArrayOrNull(results));
        Require(fits != null || results != null, Status.NullPointer);
        Evidence FitOf(long i) => fits == null ? new() { Status = tests[i].Read().Status } : Evidence.Of(fitted[i].Read());
        var notes = new FitNotes(subject, Guard.Length(count, 1, Limit.Samples), FitOf, results == null ? null : i => tests[i].Read());
        return Write(notes.Of(kind), text, capacity);
    });

    /// <summary>The notes on the results of renyi_test_samples.</summary>
    /// <param name="evidence">in, count</param>
    /// <param name="results">in, count</param>
    /// <param name="kind">RENYI_NOTE_KIND_ALL, or the one kind wanted, as for a warning</param>
    /// <param name="text">out, capacity</param>
    [UnmanagedCallersOnly(EntryPoint = "renyi_test_notes")]
    [return: C99Type("renyi_status")]
    public static Status OnTests(
        [C99Type("const renyi_evidence_result*")] EvidenceResult* evidence, [C99Type("const renyi_test_result*")] TestResult* results,
        long count, [C99Type("renyi_subject")] Subject subject, [C99Type("renyi_note_kind")] NoteKind kind, [C99Type("char*")] sbyte* text,
        long capacity) => Guard.Run(() =>
    {
        (StructArray<EvidenceResult> used, StructArray<TestResult> tests) = (Guard.Array(evidence), Guard.Array(results));
        var notes = new FitNotes(subject, Guard.Length(count, 1, Limit.Samples), i => used[i].Read(), i => tests[i].Read());
        return Write(notes.Of(kind), text, capacity);
    });

    /// <summary>The notes on a simulated power, at one sample size or several.</summary>
    /// <param name="results">in, count</param>
    /// <param name="alpha">that of the simulated fits</param>
    /// <param name="text">out, capacity</param>
    [UnmanagedCallersOnly(EntryPoint = "renyi_power_notes")]
    [return: C99Type("renyi_status")]
    public static Status OnPower(
        [C99Type("const renyi_power_result*")] PowerResult* results, long count, double alpha, [C99Type("char*")] sbyte* text,
        long capacity) => Guard.Run(() =>
    {
        StructArray<PowerResult> powers = Guard.Array(results);
        return Write(PowerNotes.Of(Guard.Length(count, 1, Limit.Samples), i => powers[i].Read(), alpha), text, capacity);
    });

    /// <summary>The notes on tests of normality.</summary>
    /// <param name="n">the pairs tested</param>
    /// <param name="nDropped">the outliers left out first: the fit's n less the pairs tested, or 0 without a fit</param>
    /// <param name="alpha">that of the fit, or NaN without one</param>
    /// <param name="text">out, capacity</param>
    [UnmanagedCallersOnly(EntryPoint = "renyi_normality_notes")]
    [return: C99Type("renyi_status")]
    public static Status OnNormality(long n, long nDropped, double alpha, [C99Type("char*")] sbyte* text, long capacity) => Guard.Run(() =>
        Write(NormalityNotes.Of(Guard.Length(n, 0, Limit.Rows), Guard.Length(nDropped, 0, Limit.Rows), alpha), text, capacity));

    /// <summary>
    /// Why samples have no majority fit: for one a line, and for many a line that counts them and one for each cause. What only you
    /// can name stands in braces, for you to replace: {x}, {y}, and as in {row 0} and {sample 0} for the first of each.
    /// </summary>
    /// <param name="samples">in, 1, or NULL: the data, in which it finds the row at fault</param>
    /// <param name="states">in, count</param>
    /// <param name="text">out, capacity</param>
    [UnmanagedCallersOnly(EntryPoint = "renyi_explain")]
    [return: C99Type("renyi_status")]
    public static Status Explain(
        [C99Type("const renyi_samples*")] Samples* samples, [C99Type("const renyi_sample_state*")] SampleState* states, long count,
        [C99Type("renyi_subject")] Subject subject, [C99Type("char*")] sbyte* text, long capacity) => Guard.Run(() =>
    {
        var failures = new FailureText(
            samples == null ? null : Samples.ReadOrDifferences(samples), Guard.Array(states), Guard.Length(count, 1, Limit.Samples));
        return Write(failures.Lines(subject), text, capacity);
    });

    /// <summary>
    /// A note if a column of a table looks like the subjects' ids or codes for groups, by its name or its values. That is a guess.
    /// The columns stand in braces for you to name, as in {column 0}, and it speaks of ten at most.
    /// </summary>
    /// <param name="columns">in, 1: the samples of x, and then those of y, which may be NULL</param>
    /// <param name="names">in, up to a zero: a line for each column, in any encoding that extends ASCII; or NULL</param>
    /// <param name="text">out, capacity</param>
    [UnmanagedCallersOnly(EntryPoint = "renyi_stray_notes")]
    [return: C99Type("renyi_status")]
    public static Status OnStrays(
        [C99Type("const renyi_samples*")] Samples* columns, [C99Type("const char*")] sbyte* names, [C99Type("char*")] sbyte* text,
        long capacity) => Guard.Run(() =>
    {
        string[] lines = Encoding.ASCII.GetString(MemoryMarshal.CreateReadOnlySpanFromNullTerminated((byte*)names)).Split('\n');
        return Write([new StrayNotes(Samples.ReadOrDifferences(columns), lines).Note()], text, capacity);
    });

    /// <summary>
    /// In a sentence, whether this p-value shows equivalence in the test that agrees with an interval of this confidence level,
    /// usually 0.9.
    /// </summary>
    /// <param name="text">out, capacity</param>
    [UnmanagedCallersOnly(EntryPoint = "renyi_equivalence_verdict")]
    [return: C99Type("renyi_status")]
    public static Status Verdict(double pvalue, double confidenceLevel, [C99Type("char*")] sbyte* text, long capacity) =>
        Guard.Run(() => Write([TestNotes.Verdict(pvalue, confidenceLevel)], text, capacity));

    /// <summary>Leaves out the notes that are null.</summary>
    internal static Status Write(string?[] notes, sbyte* text, long capacity)
    {
        Guard.NotNull(text);
        string lines = string.Join('\n', Array.FindAll(notes, note => note != null));
        Require(lines.Length < capacity, Status.BadLength);
        text[Encoding.ASCII.GetBytes(lines, new Span<byte>(text, lines.Length))] = 0;
        return Status.Ok;
    }
}
