using Renyi.Core.Estimation;
using Renyi.Core.Estimation.Univariate;
using Renyi.Core.Execution;
using Renyi.Core.Model;
using Renyi.Core.Notes;

namespace Renyi.Core.Studies.Adjusting;

/// <summary>
/// Writes the subjects' changes and covariates into a <see cref="Design"/>, each about its centre and in a unit of its own spread.
/// </summary>
internal sealed unsafe class Subjects : IDisposable
{
    /// <summary>In those units. Products of a few such values stay finite.</summary>
    private const double Largest = 1e50;

    /// <summary>In those units. A value that keeps its weight from further out would round the others away.</summary>
    private const double FurthestAlone = 1e6;

    private readonly StridedSamples one;
    private readonly Covariates covariates;
    private readonly Job job;
    private readonly NativeBuffer<double> buffer;

    /// <param name="one">The pairs.</param>
    /// <param name="groups">Those that are complete.</param>
    /// <param name="own">Each group's own fit.</param>
    /// <param name="covariates">Of every row.</param>
    /// <param name="design">It has the groups' columns already.</param>
    /// <param name="wantedAlpha">Codes are sought unless it is 0.</param>
    /// <param name="job">For the fits.</param>
    public Subjects(
        StridedSamples one, Groups groups, DifferenceFit[] own, Covariates covariates, Design design, double wantedAlpha, Job job)
    {
        (this.one, this.covariates, Design, this.job) = (one, covariates, design, job);
        (Origin, Unit, Units) = (own[0].Mean, own.Max(fit => fit.Sd), new double[design.Columns]);
        buffer = new(5 * design.Slots);
        buffer.Span.Clear();
        new Span<long>(Rows, (int)design.Slots).Fill(-1);
        groups.ForEachRow((row, group, place) => Rows[design.FirstSlot(group) + place - groups.Starts[group]] = row);
        for (int group = 0; group < design.Groups; group++)
        {
            long first = design.FirstSlot(group);
            new Differences(groups.Sample(group), findsCodes: wantedAlpha > 0).Fill(0, Changes + first, Values, 1);
            for (long slot = first; slot < first + design.Sizes[group]; slot++)
            {
                bool isCode = double.IsNaN(Changes[slot]);
                (Changes[slot], design.Penalty(slot)) = isCode
                    ? (0.0, double.PositiveInfinity)
                    : (Held((Changes[slot] - Origin) / Unit), 0);
            }
        }
        new Span<double>(Changes, (int)design.Slots).CopyTo(new(Rough, (int)design.Slots));
        TakeMedians(Rough, design.Groups, GroupOf);
    }

    public Design Design { get; }

    public double Origin { get; }

    public double Unit { get; }

    /// <summary>That of each covariate's column.</summary>
    public double[] Units { get; }

    /// <summary>Whether a covariate was x or y itself, and so is taken on logs as they are.</summary>
    public bool TookLogs { get; private set; }

    /// <summary>The slots of far changes that are alone in a category, which the category's own term fits exactly.</summary>
    public HashSet<long> FarAndAlone { get; } = [];

    public double* Changes => buffer.Pointer;

    /// <summary>The changes less the medians of their groups and categories.</summary>
    public double* Rough => buffer.Pointer + Design.Slots;

    /// <summary>The caller's row in each slot, or −1.</summary>
    public long* Rows => (long*)(buffer.Pointer + (2 * Design.Slots));

    private double* Values => buffer.Pointer + (3 * Design.Slots);

    private double* Spare => buffer.Pointer + (4 * Design.Slots);

    /// <summary>Adds every covariate, or says why one cannot be used.</summary>
    public StudyOutcome? AddCovariates(FitSettings fitting, bool logged)
    {
        for (int covariate = 0, column = Design.Groups; covariate < covariates.Count; column += covariates.Terms(covariate++))
        {
            job.Poll();
            (Status status, string? why) = column + covariates.Terms(covariate) + Design.Groups > Design.Sizes.Sum()
                ? (Status.TooFew, AdjustedNotes.TooMany(Design.Sizes.Sum(), Design.Groups, Design.Columns - Design.Groups))
                : covariates.Categories(covariate) > 0 ? AddCategories(covariate, column, fitting.Alpha)
                : AddNumbers(covariate, column, fitting, logged);
            if (why != null)
            {
                return StudyOutcome.Failed(status, Cause.None, covariate, why, Part.Covariate);
            }
        }
        Centre();
        return null;
    }

    public int GroupOf(long slot)
    {
        int group = 0;
        while (slot >= Design.FirstSlot(group + 1))
        {
            group++;
        }
        return group;
    }

    public void Dispose() => buffer.Dispose();

    private static double Held(double value) => Math.Clamp(value, -Largest, Largest);

    private (Status, string?) AddCategories(int covariate, int column, double alpha)
    {
        int CategoryOf(long slot) => (int)covariates[Rows[slot], covariate];
        double[] medians = TakeMedians(Rough, covariates.Categories(covariate), CategoryOf);
        if (medians.Length < 2 || medians.Any(double.IsNaN))
        {
            return (Status.Constant, medians.Count(double.IsFinite) < 2 ? AdjustedNotes.Constant : AdjustedNotes.EmptyCategory);
        }
        Array.Fill(Units, 1, column, medians.Length - 1);
        var members = new (long Count, long Slot)[medians.Length];
        for (long slot = 0; slot < Design.Slots; slot++)
        {
            if (Rows[slot] >= 0)
            {
                members[CategoryOf(slot)] = (members[CategoryOf(slot)].Count + 1, slot);
                Design[slot, column + Math.Max(CategoryOf(slot) - 1, 0)] = Math.Sign(CategoryOf(slot));
            }
        }
        var alone = members.Zip(medians).Where(category => alpha > 0 && category.First.Count == 1).ToArray();
        FarAndAlone.UnionWith(
            alone.Where(each => each.Second * each.Second > DifferenceFit.OutlierDistance).Select(each => each.First.Slot));
        return alone.Any(category => Math.Abs(category.Second) > FurthestAlone)
            ? (Status.Collapsed, AdjustedNotes.WildAndAlone)
            : (Status.Ok, null);
    }

    // A subject loses weight by as much as its covariate's z² within the groups exceeds an outlier's. That looks at no change, so it
    // cannot bias a test; and no subject is left with the leverage to set a slope alone.
    private (Status, string?) AddNumbers(int covariate, int column, FitSettings fitting, bool logged)
    {
        bool takesLogs = logged && (IsLoggedIn(covariate, pair => pair.Y) || IsLoggedIn(covariate, pair => pair.X));
        double* given = Spare;
        for (long slot = 0; slot < Design.Slots; slot++)
        {
            double value = Rows[slot] < 0 ? double.NaN : covariates[Rows[slot], covariate];
            Values[slot] = given[slot] = takesLogs ? Math.Log(value) : value;
            if (double.IsInfinity(Values[slot]))
            {
                return (Status.NonFinite, StudyNotes.Infinite);
            }
        }
        double[] medians = TakeMedians(Values, Design.Groups, GroupOf);
        DifferenceFit fit = DifferenceFitter.Fit(StridedSamples.OfValues(Values, Design.Slots), fitting, job);
        if (!(fit.Sd > 8 * Estimation.Kernel.Simd.Epsilon * medians.Max(Math.Abs)))
        {
            return fit.Status == Status.NonFinite ? (fit.Status, StudyNotes.Overflow)
                : (Status.Constant,
                    medians.Max() - medians.Min() > 1e-12 * Math.Abs(medians[0]) ? AdjustedNotes.IsGroup : AdjustedNotes.Constant);
        }
        (Units[column], TookLogs) = (fit.Sd, TookLogs || takesLogs);
        for (long slot = 0; slot < Design.Slots; slot++)
        {
            Design[slot, column] = Rows[slot] < 0 ? 0 : Held((given[slot] - medians[0]) / fit.Sd);
            if (fit.Distance(Values[slot]) - DifferenceFit.OutlierDistance is > 0 and var excess)
            {
                Design.Penalty(slot) += fit.Alpha * Math.Min(excess, Largest);
            }
        }
        return (Status.Ok, null);
    }

    private bool IsLoggedIn(int covariate, Func<(double X, double Y), double> side)
    {
        long slot = 0;
        while (slot < Design.Slots
            && (Rows[slot] < 0 || Math.Abs(Math.Log(covariates[Rows[slot], covariate]) - side(one.Pair(0, Rows[slot]))) < 1e-6))
        {
            slot++;
        }
        return slot == Design.Slots;
    }

    // A group's coefficient is then its mean change at the average of every covariate.
    private void Centre()
    {
        double total = 0;
        for (long slot = 0; slot < Design.Slots; slot++)
        {
            total += Spare[slot] = Math.Exp(-0.5 * Design.Penalty(slot));
        }
        Lanes[] sums = new Lanes[Design.Columns];
        for (long at = 0; at < Design.Vectors; at++)
        {
            for (int column = Design.Groups; column < Design.Columns; column++)
            {
                sums[column] += ((Lanes*)Spare)[at] * Design.Row(at)[column];
            }
        }
        Lanes[] means = Array.ConvertAll(sums, sum => new Lanes(System.Numerics.Vector.Sum(sum) / total));
        for (long at = 0; at < Design.Vectors; at++)
        {
            for (int column = Design.Groups; column < Design.Columns; column++)
            {
                Design.Row(at)[column] -= means[column];
            }
        }
    }

    /// <summary>
    /// Subtracts each class's median from its values, and returns those. Of two middle values it takes one, which then keeps its weight.
    /// </summary>
    private double[] TakeMedians(double* values, int classes, Func<long, int> classOf)
    {
        using var labels = new NativeBuffer<long>(Design.Slots);
        for (long slot = 0; slot < Design.Slots; slot++)
        {
            labels[slot] = Rows[slot] < 0 ? -1 : classOf(slot);
        }
        using var sorted = new Groups(StridedSamples.OfValues(values, Design.Slots), labels.Pointer, classes);
        double[] medians = [.. Enumerable.Range(0, classes).Select(each => OrderStatistics.MiddleNearest(sorted.X(each), 0))];
        for (long slot = 0; slot < Design.Slots; slot++)
        {
            values[slot] -= labels[slot] < 0 ? 0 : medians[labels[slot]];
        }
        return medians;
    }
}
