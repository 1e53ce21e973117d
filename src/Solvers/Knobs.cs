namespace Symbreak.Solvers;

internal static class Knobs
{
    public static float Get(string name, float fallback) => Environment.GetEnvironmentVariable(name) is { } text ? float.Parse(text, System.Globalization.CultureInfo.InvariantCulture) : fallback;
    public static readonly float REL = Get("REL", 0f), DROP = Get("DROP", 0f);
    public static long Embeddings, Sweeps, RowWork, Solves, Cliques, Terms, Sums, Scans;
    public static readonly float Eta = Get("ETA", 6), SlackEta = Get("TETA", 0.3f), Omega = Get("OMEGA", 1), Alpha = Get("ALPHA", 1), Inner = Get("INNER", 2), MinSweeps = Get("MINS", 10), MaxSweeps = Get("MAXS", 300), Tol = Get("TOL", 0.02f);
    public static readonly float Cap = Get("CAP", 20000), OrbitPower = Get("OP", 0.3f), Polarity = Get("POL", -1), Highs = Get("HIGHS", 0), UseCliques = Get("CLQ", 1), Eps = Get("EPS", 0.01f);
    public static readonly float BanPower = Get("BP", 1), Sq = Get("SQ", 1), Strong = Get("SB", 0), StrongGap = Get("SG", 0), StrongBan = Get("SBP", 1), Verbose = Get("V", 0), Pinned = Get("PIN", 16), A = Get("A", 0), B = Get("B", 0), C = Get("C", 0), D = Get("D", 0), E = Get("E", 0), F = Get("F", 0);
}
