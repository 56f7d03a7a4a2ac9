package org.grouptrack.cli.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class DecodeCommandTest {
    private static String decode(String topic, byte[] input) throws IOException {
        StringWriter out = new StringWriter();
        DecodeCommand.decode(topic, new ByteArrayInputStream(input), new PrintWriter(out));
        return out.toString();
    }

    @Test
    void printsALineForEachValueAndExplainsOtherInput() throws IOException {
        byte[] value = Records.identity("g", 2, 60, 70).build().toByteArray();
        byte[] input = ByteBuffer.allocate(12 + 2 * value.length)
                .putInt(value.length)
                .put(value)
                .putInt(-1)
                .putInt(value.length)
                .put(value)
                .array();
        assertThat(decode("grouptrack.campus.identities", input).lines())
                .hasSize(2)
                .allMatch(line -> line.contains("\"firstSeenTime\":\"1970-01-01T00:01:00Z\""));
        assertThatThrownBy(() -> decode("identities", value))
                .hasMessageContaining("record 1 does not start with its length");
        assertThatThrownBy(() -> decode("identities", Arrays.copyOf(input, input.length - 1)))
                .hasMessageContaining("record 3 is cut short");
        assertThatThrownBy(() -> decode("alert", input)).hasMessageContaining("did you mean 'alerts'");
    }
}
