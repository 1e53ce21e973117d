using System.Net;
using Serilog;
using Serilog.Core;
using Serilog.Events;
using Symbreak.Actors.Clustering;
using Symbreak.Actors.Runs;

namespace Symbreak.Actors.Tests;

/// <summary>Which address a host chooses. Nothing here listens or looks a name up.</summary>
public sealed class ListenerTests : IDisposable, ILogEventSink
{
    private readonly Bench bench = new();
    private readonly List<string> warnings = [];

    public void Dispose() => bench.Dispose();

    void ILogEventSink.Emit(LogEvent logEvent) => warnings.Add(logEvent.MessageTemplate.Text);

    [Theory]
    [InlineData("node1", "127.0.1.1", "0.0.0.0", "node1")]
    [InlineData("alias", "127.0.1.1", "0.0.0.0", "alias")]
    [InlineData("node1.example", "127.0.0.1", "0.0.0.0", "node1.example")]
    [InlineData("node1", "::1", "::", "node1")]
    [InlineData("0.0.0.0", "0.0.0.0", "0.0.0.0", "node1")]
    [InlineData("node1", "192.0.2.1", "192.0.2.1", "node1")]
    [InlineData("127.0.1.1", "127.0.1.1", "127.0.1.1", "127.0.1.1")]
    [InlineData("localhost", "127.0.0.1", "127.0.0.1", "localhost")]
    [InlineData("alias", "127.0.0.2", "127.0.0.2", "alias")]
    public void With_a_key_only_the_machines_own_name_is_widened(string name, string resolved, string bound, string announced)
    {
        ClusterKey.Generate(bench.PathOf("key"));

        var listener = At(name, resolved, bench.PathOf("key"));

        Assert.Equal((IPAddress.Parse(bound), new Endpoint(announced, 7000)), (listener.Bound, listener.Public));
        Assert.Empty(warnings);
    }

    [Fact]
    public void Without_a_key_the_name_stays_on_loopback_with_a_warning()
    {
        Assert.Equal(IPAddress.Parse("127.0.1.1"), At("node1", "127.0.1.1", key: null).Bound);
        Assert.Contains("--key", Assert.Single(warnings), StringComparison.Ordinal);
        Assert.Throws<RunRefusedException>(() => At("node1", "192.0.2.1", key: null));
    }

    private Listener At(string name, string resolved, string key)
    {
        var log = new LoggerConfiguration().WriteTo.Sink(this).CreateLogger();
        return Listener.At(
            new Endpoint(name, 7000), IPAddress.Parse(resolved), "node1", bench.Settings with { KeyFile = key, Log = log });
    }
}
