package org.grouptrack.service.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.grpc.Status;
import java.time.Duration;
import org.grouptrack.v1.WatchEventsResponse;
import org.junit.jupiter.api.Test;

class ServerSentOutletTest {
    private final ServerSentOutlet outlet = new ServerSentOutlet();

    private void deliver(String token) throws InterruptedException {
        outlet.deliver(WatchEventsResponse.newBuilder().setResumeToken(token).build(), () -> true, Duration.ZERO);
    }

    @Test
    void aWatcherThatNeverReadsHasOneResponseQueuedAndIsThenCutOff() throws InterruptedException {
        deliver("first");
        assertThatThrownBy(() -> deliver("second")).hasMessageStartingWith("RESOURCE_EXHAUSTED");
        outlet.fail(Status.RESOURCE_EXHAUSTED);
        assertThat(outlet.response().aggregate().join().contentUtf8())
                .startsWith("id: first\ndata: {\"resumeToken\":\"first\"}\n\nevent: error\n")
                .doesNotContain("second");
    }
}
