using System.Buffers;
using System.Numerics;
using System.Text;
using Symbreak.Proofs.Wording;

namespace Symbreak.Host.Output;

/// <summary>Numbers, sets and commands as people read them. The executable's culture is always the invariant one.</summary>
internal static class Phrases
{
    private const int LineWidth = 100;

    private static readonly SearchValues<char> SafeInShell =
        SearchValues.Create(
            "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_=+./:,@" + Path.DirectorySeparatorChar);

    public static string Count(BigInteger count, string one, string? several = null) => Figures.Count(count, one, several);

    public static string Duration(double seconds) => seconds switch
    {
        0 => "0",
        < 0.000_999_5 => $"{seconds * 1e6:0} µs",
        < 0.999_5 => $"{seconds * 1e3:0.#} ms",
        < 10 => $"{seconds:0.#} s",
        < 120 => $"{seconds:0} s",
        < 7200 => $"{seconds / 60:0.#} min",
        < 172_800 => $"{seconds / 3600:0.#} h",
        _ => $"{seconds / 86_400:N0} days",
    };

    /// <summary>A command line that can be pasted into the shell from which this one came.</summary>
    public static string Command(params IEnumerable<string> words) =>
        string.Join(' ', words.Prepend(Environment.GetEnvironmentVariable("SYMBREAK_CALLED_AS") ?? "symbreak").Select(Quoted));

    /// <summary>Relative to the current folder, if it lies inside.</summary>
    public static string ShortPath(string path) =>
        Path.GetRelativePath(".", path) is var relative && relative is not (['.', '.', ..] or ['-', ..])
            ? relative
            : Path.GetFullPath(path);

    /// <summary>Breaks at spaces. Control characters go, since text from a file must not steer the terminal.</summary>
    public static string Wrap(string text, string indent = "")
    {
        var wrapped = new StringBuilder();
        var lineStart = 0;
        foreach (var word in Printable(text).Split(' '))
        {
            if (wrapped.Length - lineStart + word.Length > LineWidth && wrapped.Length > lineStart + indent.Length)
            {
                wrapped[^1] = '\n';
                lineStart = wrapped.Length;
                wrapped.Append(indent);
            }

            wrapped.Append(word).Append(' ');
        }

        return wrapped.ToString(0, wrapped.Length - 1);
    }

    public static string Printable(string text) =>
        PlainText.Escape(string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter)));

    private static string Quoted(string word) =>
        word.Length > 0 && !word.AsSpan().ContainsAnyExcept(SafeInShell)
            ? word
            : $"'{word.Replace("'", OperatingSystem.IsWindows() ? "''" : @"'\''", StringComparison.Ordinal)}'";
}
