using System.Runtime.Serialization;
using Akka.Actor;
using Akka.Serialization;
using Google.Protobuf;

namespace Symbreak.Actors.Protocol;

/// <summary>Reads and writes a fixed list of messages. A manifest is a key into that list, never a type's name.</summary>
internal sealed class ProtocolSerializer(ExtendedActorSystem system) : SerializerWithStringManifest(system)
{
    public const int Id = 7301;
    public const string SettledManifest = "settled";

    private static readonly (string Manifest, Type Type, MessageParser Parser)[] Messages =
    [
        (SettledManifest, typeof(NodeSettled), NodeSettled.Parser),
        ("started", typeof(SessionStarted), SessionStarted.Parser),
        ("advance", typeof(Advance), Advance.Parser),
        ("hand-back", typeof(HandBack), HandBack.Parser),
        ("released", typeof(NodeReleased), NodeReleased.Parser),
        ("failed", typeof(NodeFailed), NodeFailed.Parser),
        ("incumbent", typeof(IncumbentStored), IncumbentStored.Parser),
        ("report", typeof(HostReport), HostReport.Parser),
        ("dismiss", typeof(Dismiss), Dismiss.Parser),
        ("left", typeof(HostLeft), HostLeft.Parser),
    ];

    public static IEnumerable<Type> Types => Messages.Select(entry => entry.Type);

    public override int Identifier => Id;

    public override string Manifest(object o) =>
        Array.Find(Messages, entry => entry.Type == o.GetType()).Manifest
        ?? throw new SerializationException($"{o.GetType()} is not part of the protocol.");

    public override byte[] ToBinary(object obj) => ((IMessage)obj).ToByteArray();

    public override object FromBinary(byte[] bytes, string manifest) =>
        Array.Find(Messages, entry => entry.Manifest == manifest).Parser?.ParseFrom(bytes)
        ?? throw new SerializationException($"The manifest '{manifest}' is not part of the protocol.");
}

/// <summary>Takes the place of Akka's serializers that build whatever type the bytes name.</summary>
internal sealed class RefusingSerializer(ExtendedActorSystem system) : Serializer(system)
{
    /// <summary>Akka calls this one in the place of a serializer that has settings.</summary>
    public RefusingSerializer(ExtendedActorSystem system, Akka.Configuration.Config _)
        : this(system)
    {
    }

    public override int Identifier => ProtocolSerializer.Id + 1;

    public override bool IncludeManifest => false;

    public override byte[] ToBinary(object obj) =>
        throw new SerializationException($"{obj.GetType()} is not part of the protocol.");

    public override object FromBinary(byte[] bytes, Type type) =>
        throw new SerializationException("Nothing is read by type name.");
}
