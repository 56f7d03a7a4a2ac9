package org.grouptrack.service.view;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.util.Timestamps;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.grouptrack.v1.Alert;
import org.grouptrack.v1.Identity;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class AlertRecordsTest {
    private Instant now = Instant.ofEpochSecond(1_000_000);
    private final View view = new View(Duration.ofHours(1), () -> now);
    private final Queries queries = new Queries(view);

    @BeforeEach
    void fill() {
        Identity.Builder identity = Identity.newBuilder().setState(Identity.State.FINAL);
        view.applyIdentity("g", identity.setId("g").build(), now.toEpochMilli());
        view.applyIdentity(
                "old",
                identity.setId("old")
                        .setState(Identity.State.RETIRED)
                        .setSurvivorId("g")
                        .build(),
                now.toEpochMilli());
        put(alert("a", "large", 10).setIdentityId("old"));
        put(alert("b", "full", 20));
        put(alert("b", "full", 20).setState(Alert.State.ENDED).setEndSeconds(30));
        put(alert("c", "full", 40).setCamera("yard"));
    }

    @AfterEach
    void close() {
        view.close();
    }

    private static Alert.Builder alert(String id, String rule, double raised) {
        return Alert.newBuilder()
                .setId(id)
                .setRule(rule)
                .setCamera("gate")
                .setState(Alert.State.OPEN)
                .setRaisedSeconds(raised);
    }

    private void put(Alert.Builder alert) {
        view.applyAlert(alert.getId(), alert.build(), now.toEpochMilli());
    }

    private List<String> ids(String rule, String identity, VisitFilter filter) {
        return queries.alerts(rule, identity, filter, Position.TOP)
                .map(Alert::getId)
                .toList();
    }

    @Test
    void findsAlertsByEveryFilterWithRetiredIdsResolved() {
        assertThat(ids("", "", VisitFilter.ANY)).containsExactly("c", "b", "a");
        assertThat(ids("full", "", VisitFilter.ANY.withOpen(Optional.of(true)))).containsExactly("c");
        assertThat(ids("", "", new VisitFilter("gate", 9_000, 9_001, Optional.empty())))
                .containsExactly("a");
        assertThat(ids("", "", new VisitFilter("", 25, 40, Optional.empty()))).containsExactly("b", "a");
        assertThat(queries.alerts("", "g", VisitFilter.ANY, Position.TOP))
                .extracting(Alert::getIdentityId)
                .containsExactly("g");
    }

    @Test
    void anErasureDropsItsAlertsAlsoThoseThatComeAfterIt() {
        view.applyErasure(
                queries.erasureOf("g").orElseThrow().toBuilder()
                        .setRequestTime(Timestamps.EPOCH)
                        .build(),
                now.toEpochMilli());
        put(alert("late", "large", 50).setIdentityId("g"));
        assertThat(ids("", "", VisitFilter.ANY)).containsExactly("c", "b");
        assertThat(queries.droppedAlerts(9)).isEqualTo(Map.of("a", true, "late", true));
    }

    @Test
    void expiredAlertsLeaveNothingOnceTheirTombstonesAreRead() {
        now = now.plusSeconds(3_601);
        view.expire();
        assertThat(ids("", "", VisitFilter.ANY)).isEmpty();
        assertThat(queries.droppedAlerts(9)).isEqualTo(Map.of("a", false, "b", false, "c", false));
        List.of("a", "b", "c").forEach(id -> view.applyAlert(id, null, now.toEpochMilli()));
        assertThat(ViewTest.keys(view)).extracting(Key::table).containsOnly(Table.STATE);
    }
}
