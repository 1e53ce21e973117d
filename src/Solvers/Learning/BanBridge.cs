using Symbreak.Problems.Models;
using Symbreak.Solvers.Bans;
using Symbreak.Solvers.Groups;
using Symbreak.Solvers.Search;

namespace Symbreak.Solvers.Learning;

/// <summary>One image of a ban: the ban's entry in the path, and the word that gives the image.</summary>
internal readonly record struct BanCopy(int Entry, Letter[] Word);

/// <summary>
/// Lets a ban propagator follow the learner's assignment, and keeps the copy behind each literal that it forces. Takes force
/// nothing until there is a ban, so until then the propagator is left behind.
/// </summary>
internal sealed class BanBridge : IBanLog
{
    private readonly Assignment assignment;
    private readonly List<BanCopy> heard = [];

    /// <summary>By variable, and last the copy that is violated.</summary>
    private readonly BanCopy[] copies;
    private readonly Stack<Mark> guesses = new();
    private int followed;
    private int firstBan = int.MaxValue;

    public BanBridge(Instance instance, SearchSettings settings, Assignment assignment)
    {
        this.assignment = assignment;
        Domains = new Domains(instance.Model);
        copies = new BanCopy[assignment.Trail.Length + 1];
        Propagator = new LiteralBans(
            ((LiteralGroup)instance.Group).Chain, Domains, this, settings.MostCopies(instance, solvesRelaxations: false));
    }

    public Domains Domains { get; }

    public IBanPropagator Propagator { get; }

    /// <summary>Whether there are bans that have not seen the whole assignment.</summary>
    public bool IsBehind => followed < assignment.Count && firstBan < Propagator.Path.Count;

    public Mark Here => new(followed, Domains.Trail.Count, Propagator.Here);

    public BanCopy CopyAt(int index) => copies[index];

    /// <summary>At level 0, adds a choice whose literal is assigned. Gives a copy that is violated.</summary>
    public Reason Add(Choice choice)
    {
        var known = Follow();
        if (!choice.Taken)
            firstBan = Math.Min(firstBan, Propagator.Path.Count);
        return Report(Propagator.Add(choice) && Propagator.Run(), known);
    }

    /// <summary>At the root, with an open node's literals assigned, adds that node's path.</summary>
    public Reason Replay(List<Choice> path)
    {
        var known = Follow();
        firstBan = path.FindIndex(choice => !choice.Taken) is >= 0 and var entry ? entry : int.MaxValue;
        var holds = Propagator.Replay(path) && Propagator.Run();
        if (holds)
            PrepareToBranch();
        return Report(holds, known);
    }

    /// <summary>Call at level 0 after a take, before any guess.</summary>
    public void PrepareToBranch() => Propagator.PrepareToBranch();

    /// <summary>Assigns what the bans force, and gives a copy that is violated.</summary>
    public Reason Run()
    {
        if (assignment.Level > 0)
            guesses.Push(Here);
        var known = Follow();
        return Report(Propagator.Run(), known);
    }

    /// <summary>Call when the assignment goes back to this length, within a node.</summary>
    public void Undo(int length)
    {
        if (followed <= length || guesses.Count == 0)
            return;
        var mark = guesses.Pop();
        while (mark.Followed > length)
            mark = guesses.Pop();
        Restore(mark);
    }

    /// <summary>Goes back to a mark that was taken at level 0.</summary>
    public void Return(Mark mark)
    {
        guesses.Clear();
        Restore(mark);
    }

    /// <summary>Copies the assignment to the domains, and gives the length of their trail.</summary>
    public int Follow()
    {
        for (; followed < assignment.Count; followed++)
        {
            if (assignment.Trail[followed] is var literal && Domains.Truth[literal.Code] == 0)
                Domains.Assign(literal);
        }

        return Domains.Trail.Count;
    }

    /// <summary>Adds the opposites of the copy's literals, which make a clause.</summary>
    public void Explain(BanCopy copy, List<Literal> clause)
    {
        for (var entry = 0; entry <= copy.Entry; entry++)
        {
            var (literal, taken) = Propagator.Path[entry];
            if (!taken && entry < copy.Entry)
                continue;
            foreach (var letter in copy.Word)
                literal = new Literal(letter.Images[literal.Code]);
            clause.Add(!literal);
        }
    }

    void IBanLog.UseBan(int depth, List<Letter> word) => heard.Add(new BanCopy(depth, [.. word]));

    private void Restore(Mark mark)
    {
        Propagator.Undo(mark.Bans);
        Domains.Undo(mark.Trail);
        followed = mark.Followed;
        if (firstBan >= Propagator.Path.Count)
            firstBan = int.MaxValue;
    }

    private Reason Report(bool holds, int known)
    {
        for (var i = known; i < Domains.Trail.Count; i++)
        {
            var literal = Domains.Trail[i].Bound;
            copies[literal.Variable] = heard[i - known];
            assignment.Assign(literal, new Reason(ReasonKind.Ban, literal.Variable));
        }

        // A propagator that stopped halfway must be taken back whatever the assignment keeps.
        followed = holds || assignment.Level == 0 ? assignment.Count : int.MaxValue;
        if (!holds)
            copies[^1] = heard[^1];
        heard.Clear();
        return holds ? default : new Reason(ReasonKind.Ban, copies.Length - 1);
    }

    internal readonly record struct Mark(int Followed, int Trail, BanMark Bans);
}
