using System.Reflection;
using System.Xml.Linq;
using Symbreak.Tests.Support;

namespace Symbreak.Host.Tests;

public class LayeringTests
{
    private static readonly string[] Layers = ["Isomorphism", "Problems", "Proofs", "Solvers", "Actors", "Host"];

    [Fact]
    public void Each_project_refers_only_to_those_before_it()
    {
        var projects = Directory.GetFiles(Path.Combine(Repository.Root, "src"), "*.csproj", SearchOption.AllDirectories);
        Assert.Equal(Layers.Order(), projects.Select(LayerOf).Order());
        foreach (var project in projects)
        {
            var references = XDocument.Load(project).Descendants("ProjectReference")
                .Select(reference => LayerOf((string)reference.Attribute("Include")));
            Assert.All(references, layer => Assert.Contains(layer, Layers.TakeWhile(earlier => earlier != LayerOf(project))));
        }
    }

    [Theory]
    [InlineData("Isomorphism", "Akka")]
    [InlineData("Problems", "Akka")]
    [InlineData("Proofs", "Akka")]
    [InlineData("Solvers", "Akka")]
    [InlineData("Problems", "Google.OrTools")]
    [InlineData("Proofs", "Google.OrTools")]
    public void Mathematics_knows_no_actors_and_the_checker_no_solver(string layer, string library) =>
        Assert.DoesNotContain(
            Assembly.Load("Symbreak." + layer).GetReferencedAssemblies(),
            name => name.Name.StartsWith(library, StringComparison.Ordinal));

    [Theory]
    [InlineData("Isomorphism")]
    [InlineData("Problems")]
    [InlineData("Proofs")]
    public void A_trusted_project_uses_no_package_and_reaches_no_other_program(string layer)
    {
        var project = XDocument.Load(Path.Combine(Repository.Root, "src", layer, $"Symbreak.{layer}.csproj"));
        Assert.Empty(project.Descendants("PackageReference").Concat(project.Descendants("CheckForOverflowUnderflow")));

        var assembly = Assembly.Load("Symbreak." + layer);
        var runtime = Path.GetDirectoryName(typeof(object).Assembly.Location);
        Assert.All(assembly.GetReferencedAssemblies().Select(name => name.Name), name =>
        {
            Assert.True(Layers.Take(3).Contains(name.Replace("Symbreak.", "")) || File.Exists($"{runtime}/{name}.dll"), name);
            Assert.DoesNotMatch(@"^System\.(Diagnostics\.Process|Net|Console)", name);
        });
        Assert.DoesNotContain(
            assembly.DefinedTypes.SelectMany(type => type.DeclaredMethods),
            method => method.Attributes.HasFlag(MethodAttributes.PinvokeImpl));
    }

    private static string LayerOf(string project) => Path.GetFileName(Path.GetDirectoryName(project));
}
