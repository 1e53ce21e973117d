namespace Symbreak.Problems;

/// <summary>
/// What a problem may not exceed. A release may raise these but never lower them, or old certificates would stop verifying.
/// </summary>
internal static class Limits
{
    public const int ProblemFileBytes = 1 << 20;
    public const int ModelFileBytes = 1 << 27;
    public const int Nesting = 200;
    public const int NamesInScope = 32;
    public const long Number = 1_000_000_000_000_000;
    public const int Variables = 2_000_000;
    public const int Rows = 40_000_000;
    public const int Terms = 128_000_000;

    /// <summary>Values tried for bound names. The budget is counted and not timed, so that every machine agrees.</summary>
    public const long GroundingSteps = 300_000_000;

    /// <summary>Parts of nested formulas that are held in memory before they become rows.</summary>
    public const int GroundedParts = 50_000_000;

    public static ProblemException Exceeded(string what, long limit, string unit) =>
        new(
            $"{what} more than the limit of {limit:N0} {unit}.",
            "Try smaller parameters, fewer bound names or a tighter 'where'.");

    public static ProblemException NumbersTooLarge() =>
        new(
            "The numbers here grow too large: the terms of a row may add up to 2^50 at most.",
            "Use smaller constants or narrower ranges.");
}
