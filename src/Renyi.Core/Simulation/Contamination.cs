namespace Renyi.Core.Simulation;

/// <summary>What a contaminated pair is drawn from. The means and the correlation stay as they are.</summary>
public enum Contamination
{
    None = 0,
    /// <summary>Both standard deviations times the square root of 3.</summary>
    Inflated = 1,
    /// <summary>Bivariate t on 5 degrees of freedom with the same scale matrix.</summary>
    Student = 2,
    /// <summary>The standard deviation of y times 5.</summary>
    OneSided = 3,
}
