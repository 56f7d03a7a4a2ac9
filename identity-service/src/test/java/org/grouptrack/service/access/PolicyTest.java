package org.grouptrack.service.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.site.ServiceSettings;
import org.grouptrack.service.access.Caller.Role;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Making a policy opens no socket, so these tests never listen beyond loopback. */
class PolicyTest {
    @TempDir
    Path folder;

    private static ServiceSettings settings(String host, boolean insecure, Optional<String> tokenFile) {
        return new ServiceSettings(host, 0, Optional.empty(), tokenFile, List.of(), insecure, Optional.empty(), 10);
    }

    private Policy withFile(byte[] content) throws IOException {
        Path file = Files.write(folder.resolve("tokens"), content);
        return new Policy(settings("127.0.0.1", false, Optional.of(file.toString())), Map.of());
    }

    @Test
    void beyondLoopbackNeedsTlsAndTokensUnlessTold() {
        ServiceSettings everywhere = settings("0.0.0.0", false, Optional.empty());
        assertThatThrownBy(() -> new Policy(everywhere, Map.of()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("TLS", "tokens", "service.insecure");
        assertThatThrownBy(() -> new Policy(everywhere, Map.of("GROUPTRACK_TOKEN", "t")))
                .hasMessageContaining("without TLS (service.tls);");
        assertThat(new Policy(settings("0.0.0.0", true, Optional.empty()), Map.of()).missingSafeguards())
                .hasSize(2);
    }

    @Test
    void withoutTokensOnlyALoopbackServiceLetsAnyoneErase() {
        assertThat(new Policy(ServiceSettings.DEFAULT, Map.of()).callerOf(null).role())
                .isEqualTo(Role.ADMIN);
        assertThat(new Policy(settings("0.0.0.0", true, Optional.empty()), Map.of())
                        .callerOf(null)
                        .role())
                .isEqualTo(Role.READER);
    }

    @Test
    void anEmptyOrSharedVariableIsRefusedRatherThanIgnored() {
        assertThatThrownBy(() -> new Policy(ServiceSettings.DEFAULT, Map.of("GROUPTRACK_TOKEN", " ")))
                .hasMessageStartingWith("GROUPTRACK_TOKEN is set");
        assertThatThrownBy(() -> new Policy(
                        ServiceSettings.DEFAULT, Map.of("GROUPTRACK_TOKEN", "t", "GROUPTRACK_ADMIN_TOKEN", "t")))
                .hasMessageContaining("must differ");
    }

    @Test
    void aTokenFileMayBeSavedByAnyEditor() throws IOException {
        for (var charset : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
            Policy policy = withFile("\uFEFF# staff\r\n\r\nReader\tana  one \r\nadmin bo two".getBytes(charset));
            assertThat(policy.callerOf("bearer one")).isEqualTo(new Caller("ana", Role.READER));
            assertThat(policy.callerOf("Bearer two")).isEqualTo(new Caller("bo", Role.ADMIN));
            assertThat(List.of("Bearer ", "Bearer on", "Bearer one1", "one", "Basic one"))
                    .allMatch(header -> policy.callerOf(header).role() == Role.NONE);
        }
    }

    @Test
    void aFaultInATokenFileNamesItsLineButNoToken() {
        Map.of(
                        "reader ana hush\nhush", "line 2: expected",
                        "owner ana hush", "line 1: expected",
                        "reader ana hush\nadmin bo hush", "line 2: this token already belongs",
                        "# hush", "holds no token")
                .forEach((text, message) -> assertThatThrownBy(() -> withFile(text.getBytes(StandardCharsets.UTF_8)))
                        .isInstanceOf(BadInputException.class)
                        .hasMessageContaining(message)
                        .hasMessageNotContaining("hush"));
    }
}
