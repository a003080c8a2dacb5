namespace Renyi.Core.Inference.Hypotheses;

/// <summary>The hypotheses by name and form.</summary>
public static class Catalog
{
    public static Hypothesis Create(TestKind test, Form form, ReadOnlySpan<double> nullValue) => (Known(test), form) switch
    {
        (TestKind.Means, Form.Default or Form.Wald) => new Means(nullValue[0]),
        (TestKind.Variances, Form.Default or Form.Modified) => new Variances(nullValue[0]),
        (TestKind.Variances, Form.Wald) => new VariancesWald(nullValue[0]),
        (TestKind.Correlation, Form.Default or Form.Modified) => new Correlation(nullValue[0]),
        (TestKind.Correlation, Form.Wald or Form.Rao) => new Correlation(nullValue[0], form),
        (TestKind.MeansVariances, Form.Default or Form.Modified) => new MeansVariances(),
        (TestKind.MeansVariances, Form.Wald) => new MeansVariances(form),
        (TestKind.Covariance, Form.Default or Form.Wald) => new Covariance(nullValue[0]),
        (TestKind.MeanVector, Form.Default or Form.Wald) => new MeanVector(nullValue[0], nullValue[1]),
        (TestKind.CovarianceMatrix, Form.Default or Form.Wald) => new CovarianceMatrix(nullValue[0], nullValue[1], nullValue[2]),
        (TestKind.Equivalence, Form.Default or Form.Wald) => new Equivalence(nullValue[0], nullValue[1]),
        _ => throw new RenyiException(Status.BadForm),
    };

    /// <summary>The null value that holds for the standard normal.</summary>
    public static Quantities UsualNull(TestKind test) => Known(test) switch
    {
        TestKind.Variances => new(1, 0, 0),
        TestKind.CovarianceMatrix => new(1, 1, 0),
        _ => new(0, 0, 0),
    };

    private static TestKind Known(TestKind test)
    {
        Require(test is >= TestKind.Means and <= TestKind.Equivalence, Status.BadTest);
        return test;
    }
}
