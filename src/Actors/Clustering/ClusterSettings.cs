using Akka.Actor;
using Akka.Cluster.Sharding;
using Akka.Cluster.Tools.Singleton;
using Akka.Configuration;
using Akka.Remote.Transport.DotNetty;
using Symbreak.Actors.Hosts;
using Symbreak.Actors.Protocol;
using Symbreak.Actors.Runs;
using Symbreak.Actors.Storage;

namespace Symbreak.Actors.Clustering;

/// <summary>The Akka settings that only a clustered host has.</summary>
internal static class ClusterSettings
{
    /// <summary>The role of the host that holds the run's lock, and with it both singletons.</summary>
    public const string FirstRole = "first";

    /// <summary>Akka drops a longer message. The longest is an event, with four bytes for each node left open.</summary>
    public const int MaxMessageBytes = 1 << 20;

    public static ActorSystem CreateSystem(ClusterSeat seat, Database database, Config shared)
    {
        var config = For(seat).WithFallback(shared)
            .WithFallback(ClusterSharding.DefaultConfig()).WithFallback(ClusterSingleton.DefaultConfig());
        var setup = AkkaSettings.Setup(database, config);
        if (seat.Listener.Key is { } key)
        {
            var digest = seat.Listener.KeyDigest;
            setup = setup.And(new DotNettySslSetup(
                key, suppressValidation: false, requireMutualAuthentication: true,
                customValidator: (certificate, _, _, _, _) => ClusterKey.DigestOf(certificate) == digest));
        }

        try
        {
            return ActorSystem.Create(seat.Name, setup);
        }
        catch (Exception error) when (error is AggregateException or Akka.Remote.RemoteTransportException)
        {
            throw new RunFailedException($"Cannot listen on {seat.Listener.Public}: {error.GetBaseException().Message}", error);
        }
    }

    private static Config For(ClusterSeat seat) => ConfigurationFactory.ParseString(FormattableString.Invariant($$"""
        akka {
          actor {
            provider = cluster

            # Heartbeats get threads of their own.
            internal-dispatcher.executor = fork-join-executor

            # Remote deployment, and protobuf by type name.
            serializers {
              daemon-create = {{AkkaSettings.NameOf(typeof(RefusingSerializer))}}
              proto = {{AkkaSettings.NameOf(typeof(RefusingSerializer))}}
            }
          }
          remote {
            retry-gate-closed-for = 1s
            flush-wait-on-shutdown = 500ms
            dot-netty.tcp {
              hostname = {{AkkaSettings.Quote(seat.Listener.Bound.ToString())}}
              public-hostname = {{AkkaSettings.Quote(seat.Listener.Public.Host)}}
              port = {{seat.Listener.Public.Port}}
              enable-ssl = {{(seat.Listener.Key is null ? "off" : "on")}}
              connection-timeout = 10s
              maximum-frame-size = {{MaxMessageBytes}}b
              batching.enabled = off
            }
          }
          cluster {
            roles = [{{(seat.First is null ? FirstRole : "")}}]

            # SplitBrainPolicy decides, and the host's own code then shuts down.
            downing-provider-class = ""
            run-coordinated-shutdown-when-down = off
            failure-detector.acceptable-heartbeat-pause = 4s
            periodic-tasks-initial-delay = 100ms
            gossip-interval = 500ms
            leader-actions-interval = 250ms
            seed-node-timeout = 2s
            retry-unsuccessful-join-after = 4s
            allow-weakly-up-members = 2s
            singleton.role = {{FirstRole}}
            singleton-proxy {
              role = {{FirstRole}}
              singleton-identification-interval = 250ms
              log-singleton-identification-failure = off
            }
            sharding {
              passivate-idle-entity-after = off
              retry-interval = 250ms
              coordinator-singleton-role-override = off

              # The map of shards lives and dies with the first host, so it needs neither a quorum nor a disk.
              state-store-mode = persistence
              journal-plugin-id = akka.persistence.journal.inmem
              snapshot-plugin-id = akka.persistence.snapshot-store.inmem
            }
          }
        }
        """));
}
