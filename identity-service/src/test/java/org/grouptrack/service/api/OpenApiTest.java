package org.grouptrack.service.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.protobuf.Descriptors.MethodDescriptor;
import java.io.IOException;
import org.grouptrack.v1.ServiceProto;
import org.junit.jupiter.api.Test;

class OpenApiTest {
    private final JsonNode api = new ObjectMapper().readTree(OpenApi.describe(Api.STREAMS));

    OpenApiTest() throws IOException {}

    @Test
    void hasEveryCallOfTheServiceAndEverySchemaThatItRefersTo() {
        assertThat(api.get("paths").findValuesAsText("operationId"))
                .containsExactlyInAnyOrderElementsOf(
                        ServiceProto.getDescriptor().getServices().get(0).getMethods().stream()
                                .map(MethodDescriptor::getName)
                                .toList());
        assertThat(api.findValuesAsText("$ref"))
                .isNotEmpty()
                .allMatch(reference -> api.at(reference.substring(1)).isObject());
        assertThat(api.findValuesAsText("description"))
                .as("a comment on everything")
                .doesNotContain("");
    }

    @Test
    void followsTheJsonMappingAndCarriesTheComments() {
        assertThat(api.at("/paths/~1v1~1identities~1{id}/delete/parameters/0/in")
                        .asText())
                .isEqualTo("path");
        assertThat(api.at("/paths/~1v1~1alerts/get/parameters").findValuesAsText("name"))
                .contains("startTime", "pageToken");
        assertThat(api.at("/paths/~1v1~1lookup~1track/get/parameters/0/required")
                        .asBoolean())
                .isTrue();
        JsonNode schemas = api.at("/components/schemas");
        assertThat(schemas.at("/Flow/properties/groupCount/type").asText()).isEqualTo("string");
        assertThat(schemas.at("/Alert/properties/endTime/format").asText()).isEqualTo("date-time");
        assertThat(schemas.at("/AlertState/description").asText()).contains("`ENDED`: It is over.");
    }
}
