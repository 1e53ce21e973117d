using System.Buffers;
using System.Globalization;
using System.Text.Json;
using Symbreak.Problems;

namespace Symbreak.Actors.Runs;

/// <summary>
/// Writes a run's state and definition exactly as <see cref="RunJson"/> would, which reads them back. The serializer compiles
/// code for each type of property on first use, and that would be a tenth of an easy problem's whole time.
/// </summary>
internal sealed class StateWriter(Utf8JsonWriter json)
{
    public static byte[] BytesOf(RunState state) => Bytes(writer => writer.Write(state));

    public static byte[] BytesOf(RunResult result) => Bytes(writer => writer.Write(result));

    public static byte[] BytesOf(RunDefinition definition) => Bytes(writer => writer.Write(definition));

    private static byte[] Bytes(Action<StateWriter> write)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartObject();
            write(new StateWriter(json));
            json.WriteEndObject();
        }

        return buffer.WrittenSpan.ToArray();
    }

    private void Write(RunDefinition definition)
    {
        json.WriteNumber("format", definition.Format);
        json.WriteString("id", definition.Id);
        json.WriteString("kind", definition.Kind.ToString());
        Object("problem", definition.Problem, Write);
        json.WriteString("engine", definition.Engine);
        json.WriteString("journal", definition.Journal);
        if (definition.AdjustedEngine is { } adjusted)
            json.WriteString("adjustedEngine", adjusted);
    }

    private void Write(ProblemSource source)
    {
        json.WriteString("kind", source.Kind.ToString());
        json.WriteString("name", source.Name);
        json.WriteString("text", source.Text);
        json.WriteNumber("compiler", source.Compiler);
        json.WriteBoolean("allIntegers", source.AllIntegers);
        json.WriteBoolean("readFractions", source.ReadFractions);
        Object("parameters", source.Parameters, Write);
        json.WriteBoolean("useAssumptions", source.UseAssumptions);
        json.WriteString("family", source.Family);
        json.WriteString("map", source.Map);
    }

    private void Write(IReadOnlyDictionary<string, long> numbers)
    {
        foreach (var (name, value) in numbers)
            json.WriteNumber(name, value);
    }

    private void Write(RunState state)
    {
        Object("result", state.Result, Write);
        Object("progress", state.Progress, Write);
        json.WriteString("failure", state.Failure);
        Object("checked", state.Checked, stamp =>
        {
            json.WriteNumber("length", stamp.Length);
            json.WriteString("written", stamp.Written);
        });
        Object("proofs", state.Proofs, stamp =>
        {
            json.WriteString("digest", stamp.Digest);
            json.WriteBoolean("unchecked", stamp.Unchecked);
        });
        Object("seal", state.Seal, seal =>
        {
            json.WriteString("certificate", seal.Certificate);
            json.WriteString("classes", seal.Classes);
            json.WriteString("record", seal.Record);
        });
    }

    private void Write(RunResult result)
    {
        json.WriteString("status", result.Status.ToString());
        Number("value", result.Value);
        if (result.Denominator is { } denominator)
            json.WriteNumber("denominator", denominator);
        Object("witness", result.Witness, families =>
        {
            foreach (var (name, family) in families)
                Array(name, family.Members, member => json.WriteNumberValue(member.Mask));
        });
        Object("numbers", result.Numbers, Write);
        Array("values", result.Values, json.WriteNumberValue);
        Number("classes", result.Classes);
        json.WriteString("labelled", result.Labelled?.ToString(CultureInfo.InvariantCulture));
        json.WriteBoolean("certified", result.Certified);
        Array("assumptions", result.Assumptions, json.WriteStringValue);
        Array("warnings", result.Warnings, json.WriteStringValue);
        Object("symmetries", result.Symmetries, size =>
        {
            json.WriteString("order", size.Order.ToString(CultureInfo.InvariantCulture));
            json.WriteString("relabellings", size.Relabellings?.ToString(CultureInfo.InvariantCulture));
        });
        json.WriteString("certificate", result.Certificate);
        json.WriteNumber("nodes", result.Nodes);
        json.WriteNumber("leaves", result.Leaves);
        json.WriteNumber("trustedLeaves", result.TrustedLeaves);
        json.WriteNumber("deferredLeaves", result.DeferredLeaves);
        Array("hosts", result.Hosts, Write);
    }

    private void Write(RunProgress progress)
    {
        json.WriteString("phase", progress.Phase.ToString());
        json.WriteNumber("nodes", progress.Nodes);
        json.WriteNumber("leaves", progress.Leaves);
        json.WriteNumber("durableNodes", progress.DurableNodes);
        json.WriteNumber("openNodes", progress.OpenNodes);
        Number("best", progress.Best);
        if (progress.Denominator is { } denominator)
            json.WriteNumber("denominator", denominator);
        json.WriteNumber("shareDone", progress.ShareDone);
        json.WriteString("elapsed", progress.Elapsed.ToString());
        Array("hosts", progress.Hosts, Write);
    }

    private void Write(HostProgress host)
    {
        json.WriteStartObject();
        json.WriteString("address", host.Address);
        json.WriteNumber("nodes", host.Nodes);
        Object("load", host.Load, load =>
        {
            Object("solvers", load.Solvers, Write);
            Object("canonicalizers", load.Canonicalizers, Write);
            json.WriteString("journalLatency", load.JournalLatency.ToString());
        });
        json.WriteEndObject();
    }

    private void Write(PoolLoad pool)
    {
        json.WriteNumber("size", pool.Size);
        json.WriteNumber("busyShare", pool.BusyShare);
        json.WriteString("queueWait", pool.QueueWait.ToString());
    }

    private void Number(string name, long? value)
    {
        if (value is null)
            json.WriteNull(name);
        else
            json.WriteNumber(name, value.Value);
    }

    private void Object<T>(string name, T? value, Action<T> writeProperties)
        where T : class
    {
        if (value is null)
        {
            json.WriteNull(name);
            return;
        }

        json.WriteStartObject(name);
        writeProperties(value);
        json.WriteEndObject();
    }

    private void Array<T>(string name, IEnumerable<T>? items, Action<T> writeItem)
    {
        if (items is null)
        {
            json.WriteNull(name);
            return;
        }

        json.WriteStartArray(name);
        foreach (var item in items)
            writeItem(item);
        json.WriteEndArray();
    }
}
