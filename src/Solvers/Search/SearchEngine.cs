using Symbreak.Problems.Models;
using Symbreak.Solvers.Attempts;

namespace Symbreak.Solvers.Search;

/// <summary>The certifying search as an engine.</summary>
internal sealed class SearchEngine(Model model, SearchSettings settings) : IEngine
{
    public Preparation Prepare(Goal goal, IAttemptControl control) => new([]);

    public IWorker CreateWorker(byte[] lemmas) => new TreeSearch(Instance.Whole(new RowPool(model)), settings);
}
