using System.Buffers.Text;
using System.Collections;
using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using Budget.V1;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace Budget.Cli.Json;

/// <summary>
/// Writes a response in the proto3 JSON mapping, with default values. Protobuf's own formatter reads every field by reflection,
/// which takes many seconds for a million bids, so bids and points are written directly.
/// </summary>
internal static class ProtoJson
{
    private const int FlushBytes = 1 << 16;

    public static void Write(IMessage message, Stream output, bool indented)
    {
        using (var json = new Utf8JsonWriter(output, new() { Indented = indented, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            WriteMessage(json, message);
        }

        output.Write("\n"u8);
        output.Flush();
    }

    private static void WriteMessage(Utf8JsonWriter json, IMessage message)
    {
        json.WriteStartObject();
        switch (message)
        {
            case Bid bid:
                json.WriteString("keyword"u8, bid.Keyword);
                WriteMicros(json, "bidMicros"u8, bid.BidMicros);
                json.WriteBoolean("covered"u8, bid.Covered);
                WriteMicros(json, "spendMicros"u8, bid.SpendMicros);
                json.WriteNumber("clicks"u8, bid.Clicks);
                json.WriteNumber("value"u8, bid.Value);
                break;
            case Point point:
                WriteMicros(json, "bidMicros"u8, point.BidMicros);
                WriteMicros(json, "costMicros"u8, point.CostMicros);
                json.WriteNumber("clicks"u8, point.Clicks);
                json.WriteNumber("value"u8, point.Value);
                break;
            default:
                foreach (var field in message.Descriptor.Fields.InFieldNumberOrder())
                {
                    if (!field.HasPresence || field.Accessor.HasValue(message))
                    {
                        json.WritePropertyName(field.JsonName);
                        WriteValue(json, field, field.Accessor.GetValue(message));
                    }
                }

                break;
        }

        json.WriteEndObject();
        if (json.BytesPending > FlushBytes)
        {
            json.Flush();
        }
    }

    private static void WriteValue(Utf8JsonWriter json, FieldDescriptor field, object value)
    {
        switch (value)
        {
            case IMessage message:
                WriteMessage(json, message);
                break;
            case IList list:
                json.WriteStartArray();
                foreach (object item in list)
                {
                    WriteValue(json, field, item);
                }

                json.WriteEndArray();
                break;
            case Enum when field.EnumType.FindValueByNumber((int)value) is { } known:
                json.WriteStringValue(known.Name);
                break;
            case Enum or int:
                json.WriteNumberValue((int)value);
                break;
            case bool flag:
                json.WriteBooleanValue(flag);
                break;
            case double number when double.IsFinite(number):
                json.WriteNumberValue(number);
                break;
            default:
                // Strings, and the numbers that JSON cannot hold: int64 and the infinities.
                json.WriteStringValue(Convert.ToString(value, CultureInfo.InvariantCulture));
                break;
        }
    }

    private static void WriteMicros(Utf8JsonWriter json, ReadOnlySpan<byte> name, long micros)
    {
        Span<byte> digits = stackalloc byte[20];
        Utf8Formatter.TryFormat(micros, digits, out int length);
        json.WriteString(name, digits[..length]);
    }
}
