package org.grouptrack.cli.roles;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CompletionException;
import org.apache.kafka.common.errors.NotControllerException;
import org.grouptrack.cli.LoggedWarnings;
import org.junit.jupiter.api.Test;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

class HiddenErrorsTest {
    @Test
    void hidesOnlyRefusedRegistrationsAndOnlyUntilClosed() {
        Logger kafka = LoggerFactory.getLogger("kafka.server.ControllerApis");
        Throwable early = new CompletionException(new NotControllerException("not yet"));
        try (LoggedWarnings logged = new LoggedWarnings()) {
            HiddenErrors hidden = HiddenErrors.ofEarlyRegistrations();
            try (hidden) {
                kafka.error("early", early);
                kafka.error("other", new CompletionException(new IllegalStateException()));
            }
            kafka.error("later", early);

            assertThat(logged.text()).isEqualTo("ERROR other\nERROR later");
        }
    }
}
