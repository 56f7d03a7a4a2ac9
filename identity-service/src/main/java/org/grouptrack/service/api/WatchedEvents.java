package org.grouptrack.service.api;

import com.google.protobuf.Message;
import com.google.protobuf.Parser;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.grouptrack.service.view.Queries;
import org.grouptrack.v1.IdentityEvent;
import org.grouptrack.v1.WatchEventsRequest;
import org.grouptrack.v1.WatchEventsResponse;

/** One watcher's identity events. */
record WatchedEvents(WatchEventsRequest request, String topic, Queries queries) implements Watched<IdentityEvent> {

    @Override
    public Parser<IdentityEvent> parser() {
        return IdentityEvent.parser();
    }

    @Override
    public boolean matches(IdentityEvent event) {
        return event.getTypeValue() != 0
                && !event.getIdentityId().isEmpty()
                && (request.getCamera().isEmpty() || request.getCamera().equals(event.getCamera()))
                && (request.getZone().isEmpty() || request.getZone().equals(event.getZone()))
                && (request.getTypesCount() == 0 || request.getTypesValueList().contains(event.getTypeValue()))
                && (request.getIdentityId().isEmpty() || ids(event).anyMatch(request.getIdentityId()::equals));
    }

    @Override
    public boolean isKnown(IdentityEvent event) {
        return ids(event).allMatch(queries::knows);
    }

    @Override
    public Optional<IdentityEvent> remainsOf(IdentityEvent event) {
        return queries.remainsOf(event);
    }

    @Override
    public Message response(Optional<IdentityEvent> event, String resumeToken) {
        WatchEventsResponse.Builder response = WatchEventsResponse.newBuilder().setResumeToken(resumeToken);
        event.ifPresent(response::setEvent);
        return response.build();
    }

    private static Stream<String> ids(IdentityEvent event) {
        return Stream.of(
                        List.of(event.getIdentityId(), event.getSurvivorId()),
                        event.getParentIdsList(),
                        event.getChildIdsList())
                .flatMap(List::stream)
                .filter(id -> !id.isEmpty());
    }
}
