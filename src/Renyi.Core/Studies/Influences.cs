using System.Numerics;
using Renyi.Core.Execution;

namespace Renyi.Core.Studies;

/// <summary>
/// A matrix E, at first of zeros, with a line for each quantity and an entry for each subject. It is laid out along its longer side,
/// because tr (EEᵀ)² equals tr (EᵀE)².
/// </summary>
internal readonly unsafe struct Influences : IDisposable
{
    private readonly NativeBuffer<double> memory;
    private readonly long quantities, subjects;

    public Influences(long quantities, long subjects)
    {
        (this.quantities, this.subjects, memory) = (quantities, subjects, new(quantities * subjects));
        memory.Span.Clear();
    }

    private bool IsBySubject => subjects < quantities;

    public ref double this[long quantity, long subject] =>
        ref memory[IsBySubject ? (subject * quantities) + quantity : (quantity * subjects) + subject];

    /// <summary>tr C², where C = EEᵀ over a run of the subjects.</summary>
    public double SquaredProducts(long firstSubject, long count, Job job)
    {
        (long lines, long length, long stride) = IsBySubject ? (count, quantities, quantities) : (quantities, count, subjects);
        double* first = memory.Pointer + (IsBySubject ? firstSubject * quantities : firstSubject);
        double[] sums = new double[lines];
        Crew.For(job, lines, lines * lines * length / 100.0, line =>
        {
            for (long other = 0; other <= line; other++)
            {
                job.Poll();
                sums[line] += (other == line ? 1 : 2) * Math.Pow(Product(first + (line * stride), first + (other * stride), length), 2);
            }
        });
        return sums.Sum();
    }

    public void Dispose() => memory.Dispose();

    private static double Product(double* a, double* b, long length)
    {
        Lanes lanes = default;
        long at = 0;
        for (; at + Lanes.Count <= length; at += Lanes.Count)
        {
            lanes += Vector.Load(a + at) * Vector.Load(b + at);
        }
        double sum = Vector.Sum(lanes);
        for (; at < length; at++)
        {
            sum += a[at] * b[at];
        }
        return sum;
    }
}
