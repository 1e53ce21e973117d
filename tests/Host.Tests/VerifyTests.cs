using System.IO.Compression;
using System.Text;
using System.Text.Json.Nodes;
using Symbreak.Tests.Support;
using Symbreak.Tests.Support.Drat;

namespace Symbreak.Host.Tests;

/// <summary>The streams and exit codes of <c>verify</c>. The checker's own tests have its words in detail.</summary>
public sealed class VerifyTests : IDisposable
{
    private readonly Workspace workspace = new();

    public VerifyTests()
    {
        var samples = Path.Combine(Repository.Root, "tests", "Proofs.Tests", "Samples");
        foreach (var file in Directory.GetFiles(samples, "*", SearchOption.AllDirectories))
        {
            var copy = workspace.PathOf(Path.GetRelativePath(samples, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy));
            File.Copy(file, copy);
        }
    }

    public void Dispose() => workspace.Dispose();

    [Fact]
    public async Task The_JSON_holds_the_source_and_hides_nothing()
    {
        var source = (await workspace.Answer("verify json-name.gz --require-certified"))["source"];
        Assert.Equal(("param n = 12\nground 1\nfamily F\n1 = 0\n", 1), ((string)source["text"], (int)source["compiler"]));

        var forged = (await workspace.Run("verify forged-name.gz --json")).Expect(0);
        Assert.DoesNotContain('\u202E', forged.Output);
        Assert.Contains('\u202E', (string)forged.Json["problem"]);
    }

    [Fact]
    public async Task A_solvers_word_fails_only_when_a_proof_is_required()
    {
        Assert.StartsWith("Not a proof", (await workspace.Run("verify word-leaf.gz")).Expect(0).Output);
        var json = (await workspace.Run("verify word-leaf.gz --require-certified --json")).Expect(1).Json;
        Assert.Equal((false, 1), ((bool)json["certified"], (int)json["trustedLeaves"]));
        Assert.StartsWith("Not a proof", (string)json["error"]);
    }

    [Fact]
    public async Task A_cause_is_one_line()
    {
        var ending = (await workspace.Run("verify forged-error.gz")).Expect(1);
        Assert.StartsWith("forged-error.gz: the source does not compile", Assert.Single(ending.Errors.TrimEnd().Split('\n')));
    }

    [Fact]
    public async Task A_file_of_another_kind_or_a_later_release_is_not_called_invalid()
    {
        Pack("proof.vipr.gz", "VER 1.0\nVAR 1\nx\n");
        Pack("later.gz", "symbreak certificate 3\n.\nend\n");

        var foreign = (await workspace.Run("verify proof.vipr.gz")).Expect(1);
        Assert.Equal("This is not a Symbreak certificate.", foreign.Output.Trim());
        var later = (await workspace.Run("verify later.gz")).Expect(2);
        Assert.Contains("Upgrade", later.Errors);
        Assert.DoesNotContain("invalid", later.Output + later.Errors);
    }

    [SkippableFact]
    public async Task Drat_trim_rejects_with_1_and_fails_with_4()
    {
        Skip.If(OperatingSystem.IsWindows(), "The stand-in for drat-trim is a shell script.");
        workspace.Variables["PATH"] = StrictDrat.Install(workspace.PathOf(""));
        Assert.Contains("does not accept", (await workspace.Run("verify drat-goal")).Expect(1).Errors);

        foreach (var script in new[] { "echo 'Proved infeasible'; echo s TIMEOUT", "exit 139" })
        {
            Programs.WriteScript(workspace.PathOf("drat-trim"), script);
            var ending = (await workspace.Run("verify drat-goal")).Expect(4);
            Assert.StartsWith("The check could not be finished", Assert.Single(ending.Errors.TrimEnd().Split('\n')));
            Assert.Empty(ending.Output);
        }
    }

    [Fact]
    public async Task A_model_has_one_digest_whatever_its_line_ends()
    {
        const string Model = "Maximize\n obj: y_1\nSubject To\n c: y_1 <= 1\nBinary\n y_1\nEnd\n";
        workspace.Write("crlf.lp", Model.Replace("\n", "\r\n"));
        var digest = Convert.ToHexStringLower(System.Security.Cryptography.SHA256.HashData(Encoding.UTF8.GetBytes(Model)));

        var stopped = await workspace.Run("solve crlf.lp --time-limit 0.01 --run r --json");
        Assert.Equal(digest, (string)stopped.Json["source"]["sha256"]);
        await workspace.Answer("solve crlf.lp --run r");
        var words = (await workspace.Run("verify r")).Expect(0).Output;

        Assert.Contains(digest, words);
        Assert.Contains("LF line endings", words);
    }

    [Fact]
    public async Task Every_command_gives_the_problems_warnings_once()
    {
        workspace.Write("half.fam", "param n = 3\nground n\nfamily F of S where size(S) = n / 2\nmaximize count(S in F)\n");
        string[] commands =
        [
            "solve half.fam --run r", "solve half.fam --run r", "resume r", "status r", "verify r", "enumerate half.fam",
            "estimate half.fam", "export half.fam --output half.lp", "export r --format vipr --output vipr",
            "partition half.fam --max-depth 1 --output leaves",
        ];
        foreach (var command in commands)
        {
            var ending = (await workspace.Run(command + " --json --quiet")).Expect(0);
            var warning = (string)Assert.Single(Assert.IsType<JsonArray>(ending.Json["warnings"]));
            Assert.StartsWith("half.fam:3: ", warning);
            Assert.Single(ending.Errors.Split('\n'), line => line.TrimEnd() == $"Warning: {warning}");
        }

        Assert.Empty(Assert.IsType<JsonArray>((await workspace.Answer("solve half.fam n=2"))["warnings"]));
    }

    private void Pack(string name, string text)
    {
        using var packed = new GZipStream(File.Create(workspace.PathOf(name)), CompressionLevel.Fastest);
        packed.Write(Encoding.UTF8.GetBytes(text));
    }
}
