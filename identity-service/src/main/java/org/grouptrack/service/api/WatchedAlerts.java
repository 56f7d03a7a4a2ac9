package org.grouptrack.service.api;

import com.google.protobuf.Message;
import com.google.protobuf.Parser;
import io.grpc.Status;
import java.util.Optional;
import org.grouptrack.core.site.Site;
import org.grouptrack.service.view.Queries;
import org.grouptrack.v1.Alert;
import org.grouptrack.v1.WatchAlertsRequest;
import org.grouptrack.v1.WatchAlertsResponse;

/** One watcher's alerts. */
record WatchedAlerts(WatchAlertsRequest request, String topic, Queries queries) implements Watched<Alert> {

    /** A site without rules has no topic to watch. */
    WatchedAlerts requireRules(Site site) {
        if (site.alerts().rules().isEmpty()) {
            throw Status.FAILED_PRECONDITION
                    .withDescription("the site file has no alert rules")
                    .asRuntimeException();
        }
        return this;
    }

    @Override
    public Parser<Alert> parser() {
        return Alert.parser();
    }

    @Override
    public boolean matches(Alert alert) {
        return alert.getState() == Alert.State.ERASED
                || request.getRule().isEmpty()
                || request.getRule().equals(alert.getRule());
    }

    @Override
    public boolean isKnown(Alert alert) {
        return remainsOf(alert).isPresent();
    }

    @Override
    public Optional<Alert> remainsOf(Alert alert) {
        return queries.remainsOfAlert(alert);
    }

    @Override
    public Message response(Optional<Alert> alert, String resumeToken) {
        WatchAlertsResponse.Builder response = WatchAlertsResponse.newBuilder().setResumeToken(resumeToken);
        alert.ifPresent(response::setAlert);
        return response.build();
    }
}
