using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Configuration;
using Akka.Persistence.Sql;
using Akka.Persistence.Sql.Config;
using LinqToDB;
using LinqToDB.DataProvider.PostgreSQL;
using Symbreak.Actors.Pools;
using Symbreak.Actors.Protocol;
using Symbreak.Actors.Storage;

namespace Symbreak.Actors.Hosts;

/// <summary>The Akka settings that a lone host and a clustered one share.</summary>
internal static class AkkaSettings
{
    public static Config For(Database database, bool verbose)
    {
        var (provider, connectionString, readIsolation) = database.JournalPlugin;
        var bindings = string.Join('\n', ProtocolSerializer.Types.Select(type => $"{NameOf(type)} = protocol"));
        return ConfigurationFactory.ParseString($$"""
            akka {
              loggers = []
              loglevel = {{(verbose ? "INFO" : "ERROR")}}
              stdout-loglevel = OFF
              log-dead-letters = off
              log-dead-letters-during-shutdown = off
              log-serializer-override-on-start = off

              # Signals and exit codes belong to the command line.
              coordinated-shutdown { run-by-clr-shutdown-hook = off, run-by-actor-system-terminate = off }

              # Nothing here needs a finer timer, and each tick takes a core from a worker.
              scheduler.tick-duration = 50ms
              actor {
                internal-dispatcher.executor = default-executor
                serializers {
                  protocol = {{NameOf(typeof(ProtocolSerializer))}}
                  json = {{NameOf(typeof(RefusingSerializer))}}
                }
                serialization-bindings {
                  {{bindings}}
                }
              }
              persistence {
                snapshot-store.plugin = akka.persistence.no-snapshot-store
                journal.plugin = akka.persistence.journal.sql
                journal.sql {
                  provider-name = {{Quote(provider)}}
                  connection-string = {{Quote(connectionString)}}
                  plugin-dispatcher = akka.actor.default-dispatcher
                  auto-initialize = false
                  tag-write-mode = Csv
                  parallelism = 1
                  buffer-size = 20000
                  read-isolation-level = {{readIsolation}}
                  replay-filter.mode = off

                  # The default waits half a minute after an outage before it tries again.
                  circuit-breaker { call-timeout = 60s, reset-timeout = 2s }
                }
              }
            }
            {{CanonicalizerActor.Dispatcher}} { type = PinnedDispatcher, throughput = 1 }
            """).WithFallback(SqlPersistence.DefaultConfiguration);
    }

    /// <summary>
    /// SQLite's asynchronous calls block. The journal would therefore write on the very thread that gathers its batches,
    /// and sync the disk once for every event. Changing threads after opening a connection lets the next batch gather.
    /// </summary>
    public static ActorSystemSetup Setup(Database database, Config config)
    {
        var (provider, connectionString, _) = database.JournalPlugin;
        var options = database.PluginConnections is { } connect
            ? new DataOptions().UseProvider(provider)
                .UseConnectionFactory(PostgreSQLTools.GetDataProvider(PostgreSQLVersion.v15), _ => connect())
            : new DataOptions().UseConnectionString(provider, connectionString)
                .UseAfterConnectionOpened(_ => { }, async (_, _) => await Task.Yield());
        return ActorSystemSetup.Create(BootstrapSetup.Create().WithConfig(config), new DataOptionsSetup(options));
    }

    public static string NameOf(Type type) => Quote($"{type.FullName}, {type.Assembly.GetName().Name}");

    public static string Quote(string text) =>
        "\"" + string.Concat(text.Select(c => c is '"' or '\\' or '$' or < ' ' ? $"\\u{(int)c:x4}" : c.ToString())) + "\"";
}
