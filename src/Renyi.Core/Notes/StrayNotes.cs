using Renyi.Core.Estimation;
using Renyi.Core.Model;

namespace Renyi.Core.Notes;

/// <summary>Notices a column of ids or groups among the measurements. The columns are the samples of x, and then those of any y.</summary>
public sealed class StrayNotes(StridedSamples table, string[] names)
{
    /// <summary>So many rows stand for a longer column, so that the check costs little beside the analysis.</summary>
    private const int MostRows = 500;

    private const int MostNamed = 10;

    // Whole numbers under these names are taken for labels. Not "patient" or "treatment", which also name conditions.
    private static readonly string[] IdNames =
    [
        "subj", "subject", "subjid", "subjectid", "usubj", "usubject", "usubjid", "usubjectid", "pid", "patientid", "participant",
        "participantid", "index", "unnamed: 0",
    ];

    private static readonly string[] GroupNames = ["arm", "sex", "gender", "site", "center", "centre", "cohort", "sequence", "visit"];

    private bool? areRanks;

    private IEnumerable<int> Columns => Enumerable.Range(0, (int)table.Count * (table.HoldsDifferences ? 1 : 2));

    /// <summary>Null if no column is in doubt.</summary>
    public string? Note()
    {
        List<string> strays = [];
        foreach (int column in Columns)
        {
            if (strays.Count < MostNamed && LooksOf(column) is string looks)
            {
                strays.Add($"{{column {column}}} looks like {looks}");
            }
        }
        string verb = strays.Count > 1 ? "each is" : "is";
        return strays.Count == 0 ? null : $"The column {string.Join(", and ", strays)}, but {verb} analysed as a measurement.";
    }

    private string? LooksOf(int column)
    {
        // As a rule the first row settles this.
        if (!Spread(column).All(double.IsInteger))
        {
            return null;
        }
        double[] values = [.. Spread(column)], distinct = [.. values.Distinct()];
        string name = column < names.Length ? names[column].ToLowerInvariant() : "";
        string[] words = string.Concat(name.Select(letter => char.IsAsciiLetter(letter) ? letter : ' ')).Split(' ');
        bool isId = IdNames.Contains(name) || words[0] == "id" || words[^1] is "id" or "ids";
        bool isGroup = GroupNames.Contains(name) || words[^1] is "group" or "grp";

        // If every column counts, they are ranks.
        return distinct.Length < 2 ? null
            : isId || (distinct.Length == values.Length && Counts(column) && !(areRanks ??= Columns.All(Counts))) ? "the subjects' ids"
            : distinct.Length <= Math.Min(values.Length / 2, 20) && (isGroup || AreCodes(distinct, column)) ? "codes for groups"
            : null;
    }

    // Whether its first values count up; or, in any order, nearly fill their range and never repeat.
    private bool Counts(int column)
    {
        double[] values = [.. Finite(column, 1)];
        int n = values.Length;
        return n >= 5 && values.Max() - values.Min() < 1.2 * n && values.Distinct().Count() == n && values.All(double.IsInteger)
            && (n >= 10 || values.Index().All(each => each.Item == values[0] + each.Index));
    }

    // A few numbers from 0 or 1 on, beside columns that all lie mostly outside their range, and one that has many more values.
    private bool AreCodes(double[] codes, int column)
    {
        (double low, double high) = (codes.Min(), codes.Max());
        bool IsApart(int other) => Spread(other).ToArray() is not { Length: > 0 } values
            || (OrderStatistics.Median(values) is var median && (median < low || median > high));
        return codes.Length <= 4 && low is 0 or 1 && high - low == codes.Length - 1
            && Columns.All(other => other == column || IsApart(other))
            && Columns.Any(other => Spread(other).Distinct().Count() > 2 * codes.Length);
    }

    private IEnumerable<double> Spread(int column) => Finite(column, 1 + (table.Rows / MostRows));

    private IEnumerable<double> Finite(int column, long step)
    {
        for (long row = 0; row < Math.Min(table.Rows, MostRows * step); row += step)
        {
            double value = column < table.Count ? table.Pair(column, row).X : table.Pair(column - table.Count, row).Y;
            if (double.IsFinite(value))
            {
                yield return value;
            }
        }
    }
}
