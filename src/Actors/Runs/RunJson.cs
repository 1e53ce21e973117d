using System.Globalization;
using System.Numerics;
using System.Text.Json;
using System.Text.Json.Serialization;
using Symbreak.Isomorphism;

namespace Symbreak.Actors.Runs;

/// <summary>
/// The JSON files of a run's folder. Their keys are the names of these records' properties, which therefore must stay.
/// </summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    UseStringEnumConverter = true,
    RespectRequiredConstructorParameters = true,
    GenerationMode = JsonSourceGenerationMode.Metadata,
    Converters = [typeof(FamilyConverter), typeof(BigIntegerConverter)])]
[JsonSerializable(typeof(RunDefinition))]
[JsonSerializable(typeof(RunState))]
internal sealed partial class RunJson : JsonSerializerContext
{
    /// <summary>A family as the bits of its members.</summary>
    private sealed class FamilyConverter : JsonConverter<Family>
    {
        public override Family Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            List<Subset> members = [];
            while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
                members.Add(Isomorphism.Subset.OfMask(reader.GetUInt64()));
            return new Family(members);
        }

        public override void Write(Utf8JsonWriter writer, Family value, JsonSerializerOptions options)
        {
            writer.WriteStartArray();
            foreach (var member in value.Members)
                writer.WriteNumberValue(member.Mask);
            writer.WriteEndArray();
        }
    }

    private sealed class BigIntegerConverter : JsonConverter<BigInteger>
    {
        public override BigInteger Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            System.Numerics.BigInteger.TryParse(reader.GetString(), CultureInfo.InvariantCulture, out var value)
                ? value
                : throw new JsonException();

        public override void Write(Utf8JsonWriter writer, BigInteger value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.ToString(CultureInfo.InvariantCulture));
    }
}
