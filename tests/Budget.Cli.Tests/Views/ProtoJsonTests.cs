using System.Collections;
using System.Text.Json.Nodes;
using Budget.Cli.Json;
using Budget.V1;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace Budget.Cli.Tests.Views;

public sealed class ProtoJsonTests
{
    [Theory]
    [InlineData(typeof(OptimizeResult))]
    [InlineData(typeof(InspectResponse))]
    [InlineData(typeof(LandscapesResponse))]
    [InlineData(typeof(FrontierResponse))]
    [InlineData(typeof(EvaluateResult))]
    [InlineData(typeof(ScheduleResponse))]
    [InlineData(typeof(PaceResponse))]
    [InlineData(typeof(SimulateResponse))]
    public void It_writes_what_protobufs_own_formatter_does(Type type)
    {
        var formatter = new JsonFormatter(JsonFormatter.Settings.Default.WithFormatDefaultValues(true));
        for (int seed = 0; seed < 40; seed++)
        {
            var message = Fill((IMessage)Activator.CreateInstance(type)!, new Random(seed));
            using var written = new MemoryStream();
            ProtoJson.Write(message, written, indented: seed % 2 == 0);
            Assert.True(
                JsonNode.DeepEquals(JsonNode.Parse(formatter.Format(message)), JsonNode.Parse(written.ToArray())),
                formatter.Format(message));
        }
    }

    /// <summary>Goes by the descriptor, so that a field added to the contract is tested too.</summary>
    private static IMessage Fill(IMessage message, Random random)
    {
        foreach (var field in message.Descriptor.Fields.InFieldNumberOrder().Where(_ => random.Next(4) > 0))
        {
            if (field.IsRepeated)
            {
                ((IList)field.Accessor.GetValue(message)).Add(Value(field, random));
            }
            else
            {
                field.Accessor.SetValue(message, Value(field, random));
            }
        }

        return message;
    }

    private static object Value(FieldDescriptor field, Random random) => field.FieldType switch
    {
        FieldType.Message => Fill(field.MessageType.Parser.ParseFrom([]), random),
        FieldType.Enum => Enum.ToObject(field.EnumType.ClrType, random.Next(7)),
        FieldType.String => "\"a\\\n\u001b<靴👟>",
        FieldType.Bool => random.Next(2) == 0,
        FieldType.Double => random.NextDouble() * Math.Pow(10, random.Next(-9, 19)),
        FieldType.Int64 => random.NextInt64(),
        _ => (object)random.Next(),
    };
}
