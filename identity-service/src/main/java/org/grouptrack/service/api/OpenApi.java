package org.grouptrack.service.api;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.api.AnnotationsProto;
import com.google.api.HttpRule;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.EnumDescriptor;
import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Descriptors.MethodDescriptor;
import com.google.protobuf.Descriptors.ServiceDescriptor;
import com.google.protobuf.Message;
import com.google.protobuf.Timestamp;
import java.util.Map;
import org.grouptrack.v1.ServiceProto;

/** Describes the JSON API in OpenAPI 3.0. All of it comes from the protos and their comments, so a new call needs nothing here. */
final class OpenApi {

    private static final String SCHEMAS = "#/components/schemas/";

    private final ProtoComments comments = ProtoComments.load();
    private final ObjectNode root = JsonNodeFactory.instance.objectNode();
    private final ObjectNode schemas = root.objectNode();

    private OpenApi() {}

    /** @param streams the paths of the streaming calls, each with its request */
    static String describe(Map<String, Message> streams) {
        return new OpenApi().describe(ServiceProto.getDescriptor().getServices().get(0), streams);
    }

    private String describe(ServiceDescriptor service, Map<String, Message> streams) {
        root.put("openapi", "3.0.3")
                .putObject("info")
                .put("title", "GroupTrack")
                .put("version", "v1")
                .put("description", comments.of(service));
        for (MethodDescriptor method : service.getMethods()) {
            HttpRule rule = method.getOptions().getExtension(AnnotationsProto.http);
            rule.getAllFields().forEach((verb, path) -> {
                if (verb.getContainingOneof() != null) {
                    addOperation(method, verb.getName(), path.toString());
                }
            });
            streams.forEach((path, request) -> {
                if (request.getDescriptorForType().equals(method.getInputType())) {
                    addOperation(method, "get", path);
                }
            });
        }
        // The empty requirement says that a service without tokens needs none.
        root.putArray("security").add(root.objectNode()).addObject().putArray("token");
        ObjectNode components = root.putObject("components");
        components
                .putObject("securitySchemes")
                .putObject("token")
                .put("type", "http")
                .put("scheme", "bearer");
        components.set("schemas", schemas);
        ObjectNode error = properties(properties(schemas.putObject("Error")).putObject("error"));
        error.putObject("code").put("type", "integer").put("description", "The HTTP status.");
        error.putObject("status").put("type", "string").put("description", "The name of the gRPC status.");
        error.putObject("message").put("type", "string");
        return root.toPrettyString() + "\n";
    }

    private void addOperation(MethodDescriptor method, String verb, String path) {
        ObjectNode operation = root.withObjectProperty("paths")
                .withObjectProperty(path)
                .putObject(verb)
                .put("operationId", method.getName())
                .put("description", comments.of(method));
        ArrayNode parameters = operation.putArray("parameters");
        for (FieldDescriptor field : method.getInputType().getFields()) {
            boolean inPath = path.contains("{" + field.getName() + "}");
            parameters
                    .addObject()
                    .put("name", inPath ? field.getName() : field.getJsonName())
                    .put("in", inPath ? "path" : "query")
                    .put("required", inPath || comments.of(field).startsWith("Required."))
                    .put("description", comments.of(field))
                    .set("schema", schema(field));
        }
        ObjectNode responses = operation.putObject("responses");
        responses
                .putObject("200")
                .put(
                        "description",
                        method.isServerStreaming() ? "Server-sent events, each with this as its data." : "The answer.")
                .putObject("content")
                .putObject(method.isServerStreaming() ? "text/event-stream" : "application/json")
                .set("schema", reference(method.getOutputType()));
        responses
                .putObject("default")
                .put("description", "A refusal or a failure.")
                .putObject("content")
                .putObject("application/json")
                .putObject("schema")
                .put("$ref", SCHEMAS + "Error");
    }

    /** By protobuf's mapping to JSON, in which 64-bit numbers are strings. */
    private ObjectNode schema(FieldDescriptor field) {
        if (field.isMapField()) {
            return type("object")
                    .set("additionalProperties", schema(field.getMessageType().findFieldByName("value")));
        }
        ObjectNode one = switch (field.getJavaType()) {
            case INT -> type("integer").put("format", "int32");
            case LONG -> type("string").put("format", "int64");
            case FLOAT, DOUBLE -> type("number").put("format", "double");
            case BOOLEAN -> type("boolean");
            case STRING -> type("string");
            case BYTE_STRING -> type("string").put("format", "byte");
            case ENUM -> reference(field.getEnumType());
            case MESSAGE -> reference(field.getMessageType());
        };
        return field.isRepeated() ? type("array").set("items", one) : one;
    }

    private ObjectNode reference(Descriptor message) {
        if (message.equals(Timestamp.getDescriptor())) {
            return type("string").put("format", "date-time");
        }
        String name = name(message.getFullName());
        if (!schemas.has(name)) {
            ObjectNode properties = properties(schemas.putObject(name).put("description", comments.of(message)));
            for (FieldDescriptor field : message.getFields()) {
                ObjectNode schema = schema(field);
                // In OpenAPI 3.0 a description beside a reference is ignored.
                ObjectNode described = schema.has("$ref")
                        ? root.objectNode().set("allOf", root.arrayNode().add(schema))
                        : schema;
                properties.set(field.getJsonName(), described.put("description", comments.of(field)));
            }
        }
        return root.objectNode().put("$ref", SCHEMAS + name);
    }

    private ObjectNode reference(EnumDescriptor choices) {
        ObjectNode schema = type("string");
        StringBuilder description = new StringBuilder(comments.of(choices)).append('\n');
        for (EnumValueDescriptor choice : choices.getValues()) {
            schema.withArrayProperty("enum").add(choice.getName());
            description.append("\n- `").append(choice.getName()).append("`: ").append(comments.of(choice));
        }
        schemas.set(name(choices.getFullName()), schema.put("description", description.toString()));
        return root.objectNode().put("$ref", SCHEMAS + name(choices.getFullName()));
    }

    private static String name(String fullName) {
        return fullName.replace(ServiceProto.getDescriptor().getPackage() + ".", "")
                .replace(".", "");
    }

    private ObjectNode type(String name) {
        return root.objectNode().put("type", name);
    }

    private static ObjectNode properties(ObjectNode schema) {
        return schema.put("type", "object").putObject("properties");
    }
}
