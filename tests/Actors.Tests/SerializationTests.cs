using System.Runtime.Serialization;
using Google.Protobuf;
using Symbreak.Actors.Clustering;
using Symbreak.Actors.Hosts;
using Symbreak.Actors.Protocol;
using Symbreak.Actors.Storage;
using Symbreak.Tests.Support;

namespace Symbreak.Actors.Tests;

public sealed class SerializationTests
{
    [Fact]
    public async Task A_clustered_host_reads_the_protocol_and_nothing_by_type_name()
    {
        using var bench = new Bench();
        var listener = Listener.From(bench.Settings with { Listen = $"127.0.0.1:{PostgresServer.FreePort()}" });
        var database = new SqliteDatabase(bench.Folder);
        var system = ClusterSettings.CreateSystem(
            new ClusterSeat(listener, "test", null), database, AkkaSettings.For(database, verbose: false));
        var serialization = system.Serialization;
        try
        {
            foreach (var message in ProtocolSerializer.Types.Select(Activator.CreateInstance))
            {
                var serializer = Assert.IsType<ProtocolSerializer>(serialization.FindSerializerFor(message));
                Assert.Equal(
                    message,
                    serialization.Deserialize(serializer.ToBinary(message), ProtocolSerializer.Id, serializer.Manifest(message)));
            }

            Assert.Throws<SerializationException>(
                () => serialization.Deserialize([], ProtocolSerializer.Id, typeof(Advance).AssemblyQualifiedName));
            Assert.Throws<SerializationException>(() => serialization.Serialize(new Version(1, 0)));
            Assert.Throws<SerializationException>(() => serialization.Serialize(new StoredSolution()));

            // Akka's own numbers for JSON, protobuf by type name, and remote deployment.
            foreach (var id in new[] { 1, 2, 3 })
                Assert.StartsWith(
                    "Cannot find serializer",
                    Assert.Throws<SerializationException>(() => serialization.Deserialize("{}"u8.ToArray(), id, "")).Message,
                    StringComparison.Ordinal);
        }
        finally
        {
            await system.Terminate();
        }
    }

    [Fact]
    public void The_event_of_a_frontier_twice_as_long_as_any_path_of_Branches_fits_one_message()
    {
        var shares = Enumerable.Repeat(0.1f, 2 << Isomorphism.GroundSet.MaxSize);
        var settled = new NodeSettled { Node = long.MaxValue, Attempt = long.MaxValue, Shares = { shares } };

        Assert.InRange(settled.ToByteArray().Length, 0, ClusterSettings.MaxMessageBytes - 4096);
    }

    [Fact]
    public void A_folder_reaches_the_journal_whatever_its_characters()
    {
        using var database = new SqliteDatabase("a\"b\\c;d'${HOME}#//é");

        var configured = AkkaSettings.For(database, verbose: false).GetString("akka.persistence.journal.sql.connection-string");

        Assert.Equal(database.JournalPlugin.ConnectionString, configured);
    }
}
