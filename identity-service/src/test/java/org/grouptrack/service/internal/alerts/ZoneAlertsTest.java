package org.grouptrack.service.internal.alerts;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.site.AlertRule;
import org.grouptrack.core.site.AlertRule.Kind;
import org.grouptrack.core.site.AlertSettings;
import org.grouptrack.core.site.Area;
import org.grouptrack.core.site.Camera;
import org.grouptrack.core.site.Hours;
import org.grouptrack.core.site.Site;
import org.grouptrack.service.view.Queries;
import org.grouptrack.service.view.View;
import org.grouptrack.v1.Alert;
import org.grouptrack.v1.Alert.State;
import org.grouptrack.v1.CameraStatus;
import org.grouptrack.v1.GroundPath;
import org.grouptrack.v1.Identity;
import org.grouptrack.v1.Visit;
import org.grouptrack.v1.service.internal.AlertProgress;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Rules against a real view, which the test fills in the linker's place. The square is 10 m wide, from the origin. */
class ZoneAlertsTest {
    private static final Area SQUARE = new Area(
            "square", List.of(new Vec2(0, 0), new Vec2(10, 0), new Vec2(10, 10), new Vec2(0, 10)), Optional.empty());

    private Instant now = Instant.ofEpochSecond(1_000_000);
    private final InstantSource clock = () -> now;
    private final View view = new View(Duration.ofDays(7), clock);
    private final List<Alert> alerts = new ArrayList<>();
    private Optional<AlertProgress> progress = Optional.empty();
    private List<AlertRule> rules = List.of();

    @AfterEach
    void close() {
        view.close();
    }

    private void rule(Kind kind, int people, int seconds, Hours... hours) {
        rules = List.of(new AlertRule(
                "rule",
                kind,
                people,
                Duration.ofSeconds(seconds),
                Optional.of(SQUARE),
                Optional.empty(),
                List.of(hours)));
    }

    private static AlertRule inCamera(String name, Kind kind, String camera) {
        return new AlertRule(name, kind, 2, Duration.ZERO, Optional.empty(), Optional.of(camera), List.of());
    }

    private static Identity.Builder identity(String id, int size) {
        return Identity.newBuilder()
                .setId(id)
                .setZone("main")
                .setState(Identity.State.FINAL)
                .setSize(size);
    }

    private void put(Identity.Builder identity) {
        view.applyIdentity(identity.getId(), identity.build(), now.toEpochMilli());
    }

    /** A visit that walks from one x to another along the middle of the square. */
    private void walk(
            String id, String camera, int size, double start, double end, double fromX, double toX, String... people) {
        Visit.Builder visit = Visit.newBuilder()
                .setId(id + camera + start)
                .setIdentityId(id)
                .setCamera(camera)
                .setSize(size)
                .setStartSeconds(start)
                .setEndSeconds(end)
                .setPath(GroundPath.newBuilder()
                        .addAllTimeSeconds(List.of(start, end))
                        .addAllXMetres(List.of(fromX, toX))
                        .addAllYMetres(List.of(5.0, 5.0)));
        Stream.of(people)
                .forEach(track -> visit.addMembersBuilder()
                        .setTrack(track)
                        .setStartSeconds(start)
                        .setEndSeconds(end));
        view.applyVisit(visit.getId(), visit.build(), now.toEpochMilli());
    }

    private void stand(String id, String camera, int size, double start, double end, String... people) {
        put(identity(id, size));
        walk(id, camera, size, start, end, 5, 5, people);
    }

    private void linkTo(double seconds) {
        look(CameraStatus.newBuilder().setState(CameraStatus.State.LIVE).setLinkedSeconds(seconds));
    }

    /** Every look starts from saved progress, as after a restart or on another replica. */
    private void look(CameraStatus.Builder status) {
        view.applyStatus("a", status.setCamera("a").build());
        Site site = Site.of(
                        "site",
                        GroundMode.SHARED,
                        List.of(Camera.of("a", "a", "main", List.of()), Camera.of("b", "b", "main", List.of())))
                .withControlRoom(Optional.empty(), List.of(SQUARE), new AlertSettings(rules, Optional.empty()));
        ZoneAlerts zone = new ZoneAlerts(site, "main", progress, new Queries(view), clock, alerts::add);
        while (zone.aim()) {
            zone.work();
        }
        progress = zone.save();
    }

    /** Each record as its identity, its start and when it was raised or ended. */
    private List<String> told() {
        return alerts.stream()
                .map(alert -> alert.getIdentityId() + " " + (long) alert.getStartSeconds()
                        + (alert.getState() == State.OPEN
                                ? " raised " + (long) alert.getRaisedSeconds()
                                : " ended " + (long) alert.getEndSeconds()))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 35, 1000})
    void aGroupThatCrossesTheAreaRaisesOneAlertHoweverOftenItIsLookedAt(int stride) {
        rule(Kind.GROUP, 3, 0);
        put(identity("three", 3));
        walk("three", "a", 3, 100, 130, -9.5, 20.5);
        stand("pair", "a", 2, 100, 130);
        put(identity("outside", 5));
        walk("outside", "a", 5, 100, 130, 11, 30);
        for (int seconds = 0; seconds <= 1000; seconds += stride) {
            linkTo(seconds);
        }
        assertThat(told()).containsExactly("three 110 raised 110", "three 110 ended 119");
        assertThat(alerts.get(1).getId()).isEqualTo(alerts.get(0).getId());
    }

    @Test
    void aShortAbsenceEndsNothingAndALongOneDoes() {
        rule(Kind.GROUP, 2, 0);
        stand("g", "a", 2, 10, 20);
        stand("g", "a", 2, 35, 50);
        stand("g", "a", 2, 1.5e9, 1.5e9 + 4);
        linkTo(1.6e9);
        assertThat(told())
                .containsExactly(
                        "g 10 raised 10",
                        "g 10 ended 50",
                        "g 1500000000 raised 1500000000",
                        "g 1500000000 ended 1500000004");
    }

    @Test
    void overlappingCamerasCountAGroupOnce() {
        rule(Kind.CROWD, 5, 0);
        stand("four", "a", 4, 10, 60);
        stand("four", "b", 4, 10, 60);
        stand("one", "b", 1, 30, 40);
        stand("other", "b", 2, 35, 37);
        linkTo(100);
        assertThat(told()).containsExactly(" 30 raised 30", " 30 ended 40");
        assertThat(alerts.get(1))
                .extracting(Alert::getPersonCount, Alert::getPeakPersonCount, Alert::getCamera)
                .containsExactly(5, 7, "b");
    }

    @Test
    void aCrowdThatMustLastIsNotRaisedByShortOnes() {
        rule(Kind.CROWD, 2, 30);
        stand("g", "a", 2, 10, 30);
        stand("h", "a", 2, 45, 90);
        linkTo(200);
        assertThat(told()).containsExactly(" 45 raised 75", " 45 ended 90");
    }

    @ParameterizedTest
    @CsvSource({"RETIRED, 1", "FINAL, 2"})
    void aProvisionalIdentityInAnotherCameraWaitsUntilItIsKnownToBeAnotherGroup(Identity.State fate, int groups) {
        rule(Kind.GROUP, 3, 0);
        stand("first", "a", 3, 10, 14);
        stand("second", "b", 3, 12, 15);
        put(identity("second", 3).setState(Identity.State.PROVISIONAL));
        linkTo(45);
        assertThat(told()).containsExactly("first 10 raised 10");

        put(identity("second", 3).setState(fate).setSurvivorId("first"));
        linkTo(100);
        assertThat(alerts).filteredOn(alert -> alert.getState() == State.OPEN).hasSize(groups);
        assertThat(alerts).filteredOn(alert -> alert.getState() == State.ENDED).hasSize(groups);
    }

    @Test
    void twoGroupsSideBySideInOneCameraAreRaisedAtOnce() {
        rule(Kind.GROUP, 3, 0);
        for (String id : List.of("g", "h")) {
            stand(id, "a", 3, 10, 20);
            put(identity(id, 3).setState(Identity.State.PROVISIONAL));
        }
        linkTo(20);
        assertThat(told()).containsExactly("g 10 raised 10", "h 10 raised 10");
    }

    @Test
    void anAlertGoesOnUnderTheSurvivorOfItsIdAndThroughASplit() {
        rule(Kind.GROUP, 3, 0);
        stand("new", "a", 4, 10, 40);
        linkTo(20);
        put(identity("new", 4).setState(Identity.State.RETIRED).setSurvivorId("old"));
        stand("old", "b", 4, 42, 60);
        stand("rest", "b", 3, 61, 80);
        put(identity("rest", 3).addParentIds("old"));
        linkTo(200);
        assertThat(told()).containsExactly("new 10 raised 10", "new 10 ended 80");
    }

    @Test
    void somebodyWhoStaysKeepsTheirTimeWhileOthersComeAndGo() {
        rule(Kind.STAY, 1, 60);
        stand("alone", "a", 1, 0, 30, "x");
        stand("pair", "a", 2, 31, 58, "x", "y");
        stand("again", "a", 1, 59, 100, "x");
        stand("passer", "a", 1, 59, 70, "y");
        IntStream.range(0, 40).forEach(window -> linkTo(5 * window));
        assertThat(told()).containsExactly("again 0 raised 61", "again 0 ended 100");
    }

    @Test
    void hoursBoundAnAlert() {
        rule(Kind.GROUP, 2, 0, Hours.parse("00:01-00:02", ZoneOffset.UTC));
        stand("g", "a", 2, 0, 300);
        linkTo(400);
        assertThat(told()).containsExactly("g 60 raised 60", "g 60 ended 119");
    }

    @ParameterizedTest
    @CsvSource({"100, 1", "5, 2"})
    void aCrowdOutlastsAnOutageOfLiveCamerasButNotAsLongAnAbsence(int stride, int raised) {
        rule(Kind.CROWD, 2, 0);
        now = Instant.ofEpochSecond(200);
        stand("before", "a", 2, 10, 100);
        stand("after", "a", 2, 190, 230);
        for (int seconds = 100; seconds <= 200; seconds += stride) {
            linkTo(seconds);
        }
        assertThat(alerts).filteredOn(alert -> alert.getState() == State.OPEN).hasSize(raised);
    }

    @Test
    void theEndOfARecordingEndsItsAlertsAndSoDoesTakingTheRuleOut() {
        rule(Kind.GROUP, 2, 0);
        stand("g", "a", 2, 0, 33);
        look(CameraStatus.newBuilder()
                .setState(CameraStatus.State.ENDED)
                .setFinalised(true)
                .setLinkedSeconds(30));
        stand("h", "a", 2, 40, 60);
        linkTo(55);
        rules = List.of();
        linkTo(60);
        assertThat(told()).containsExactly("g 0 raised 0", "g 0 ended 33", "h 40 raised 40", "h 40 ended 49");
        assertThat(progress).isEmpty();
    }

    @Test
    void aRuleThatKeepsItsNameButNotItsKindOrPlaceEndsItsAlertAndRaisesAnew() {
        stand("g", "a", 2, 0, 200);
        stand("h", "b", 2, 0, 200);
        rules = List.of(inCamera("rule", Kind.GROUP, "a"));
        linkTo(50);
        rules = List.of(inCamera("rule", Kind.CROWD, "a"));
        linkTo(100);
        rules = List.of(inCamera("rule", Kind.CROWD, "b"));
        linkTo(150);
        rule(Kind.CROWD, 2, 0);
        linkTo(300);
        assertThat(told())
                .containsExactly(
                        "g 0 raised 0",
                        "g 0 ended 44",
                        " 45 raised 45",
                        " 45 ended 94",
                        " 95 raised 95",
                        " 95 ended 144",
                        " 145 raised 145",
                        " 145 ended 200");
    }

    /** A site without rules leaves its progress as it was. */
    @Test
    void newRulesAfterATimeWithoutAnyGetNoAlertsForThatTime() {
        rules = List.of(inCamera("former", Kind.GROUP, "a"));
        stand("first", "a", 2, 0, 30);
        linkTo(20);
        stand("meanwhile", "a", 2, 1_000, 1_030);
        now = now.plusSeconds(3_600);
        stand("new", "a", 2, 3_600, 3_630);
        rule(Kind.GROUP, 2, 0);
        linkTo(3_620);
        assertThat(told()).containsExactly("first 0 raised 0", "first 0 ended 14", "new 3600 raised 3600");
    }

    @Test
    void aRenamedRuleDoesNotTellAgainWhatIsOver() {
        rules = List.of(inCamera("former", Kind.GROUP, "a"));
        stand("g", "a", 2, 0, 30);
        linkTo(100);
        rules = List.of(inCamera("latter", Kind.GROUP, "a"));
        linkTo(200);
        assertThat(told()).containsExactly("g 0 raised 0", "g 0 ended 30");
    }

    @Test
    void aSiteThatGainsRulesGetsNoAlertsForItsHistory() {
        rule(Kind.GROUP, 2, 0);
        stand("old", "a", 2, 0, 30);
        now = now.plusSeconds(3_600);
        stand("new", "a", 2, 3_600, 3_630);
        linkTo(3_620);
        assertThat(told()).containsExactly("new 3600 raised 3600");
    }
}
