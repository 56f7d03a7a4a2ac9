package org.grouptrack.cli.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.site.AlertRule;
import org.grouptrack.core.site.AlertRule.Kind;
import org.grouptrack.core.site.AlertSettings;
import org.grouptrack.core.site.Site;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ControlRoomSectionsTest {
    private static final String SITE = """
            site: campus
            cameras: [{id: gate}, {id: yard}]
            areas: [{name: "<b>Steps</b>", polygon: [[0, 0], [4, 0], [4, 4], [0, 4]]}]
            """;

    @TempDir
    Path folder;

    private Site read(String text) throws IOException {
        return SiteFile.read(Files.writeString(folder.resolve("site.yaml"), text));
    }

    @Test
    void readsThePlanAndTheThreeKindsOfRule() throws IOException {
        Site site = read(SITE + """
                plan: {picture: plan.png, scale: 0.5, origin: [10, 90]}
                alerts:
                  rules:
                    - {name: Large, group-of: 5, camera: gate}
                    - {name: Waiting, longer-than: 2m}
                    - {name: Full, more-people-than: 30, area: "<b>Steps</b>"}
                  webhook: {url: "https://example.org/hook?key=abc", secret: "${file:hook.key}"}
                """);
        assertThat(site.plan().orElseThrow().toGround(new Vec2(20, 70), 100)).isEqualTo(new Vec2(5, 10));
        assertThat(site.alerts().rules())
                .extracting(
                        AlertRule::kind,
                        AlertRule::people,
                        rule -> rule.longerThan().toSeconds(),
                        rule -> rule.watches("yard"))
                .containsExactly(
                        tuple(Kind.GROUP, 5, 0L, false),
                        tuple(Kind.STAY, 1, 120L, true),
                        tuple(Kind.CROWD, 31, 0L, true));
        AlertSettings.Webhook webhook =
                site.withKafka(site.kafka()).alerts().webhook().orElseThrow();
        assertThat(webhook.secretFile()).contains(folder.resolve("hook.key").toString());
        assertThat(webhook).hasToString("https://example.org");
    }

    /** 2026-03-27 is a Friday, and Paris goes from UTC+1 to UTC+2 on the Sunday after. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Fri 22:00-06:00     | 2026-03-27T20:59:59Z | false
            Fri 22:00-06:00     | 2026-03-27T21:00:00Z | true
            Fri 22:00-06:00     | 2026-03-28T04:59:59Z | true
            Fri 22:00-06:00     | 2026-03-28T05:00:00Z | false
            Fri 22:00-06:00     | 2026-03-27T02:00:00Z | false
            8:00 - 9:00         | 2026-03-29T06:30:00Z | true
            8:00 - 9:00         | 2026-03-28T06:30:00Z | false
            saturday-Mon, Wed   | 2026-03-29T21:59:59Z | true
            saturday-Mon, Wed   | 2026-03-27T12:00:00Z | false
            """)
    void hoursFollowTheWallClockOfTheTimeZone(String hours, Instant time, boolean applies) throws IOException {
        Site site = read(
                SITE + "alerts: {time-zone: Europe/Paris, rules: [{name: a, group-of: 2, hours: '" + hours + "'}]}");
        assertThat(site.alerts().rules().get(0).appliesAt(time)).isEqualTo(applies);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            alerts: {rules: [{name: a}]}                                             | needs group-of, longer-than or
            alerts: {rules: [{name: a, group-of: 2, more-people-than: 3}]}           | not both
            alerts: {rules: [{name: a, more-people-than: 3}]}                        | needs an area or a camera
            alerts: {rules: [{name: a, group-of: 2, camera: gat}]}                   | did you mean 'gate'
            alerts: {rules: [{name: a, group-of: 2, area: Hall}]}                    | no area 'Hall'
            alerts: {rules: [{name: a, group-of: 2}, {name: a, group-of: 3}]}        | used twice
            alerts: {rules: [{name: a, group-of: 2, hours: Sat}]}                    | need alerts.time-zone
            alerts: {time-zone: Europe/Pari}                                         | did you mean 'Europe/Paris'
            alerts: {time-zone: UTC, rules: [{name: a, group-of: 2, hours: 9-17}]}   | must look like
            alerts: {time-zone: UTC, rules: [{name: a, group-of: 2, hours: Mo}]}     | is no day
            alerts: {webhook: {url: 'ftp://example.org'}}                            | url must be http
            alerts: {webhook: {url: 'http://example.org', secret: hunter2}}          | does not belong in the site file
            plan: {picture: a.png, scale: 0}                                         | the metres in one pixel
            """)
    void namesTheLineAndTheFault(String section, String fault) {
        assertThatThrownBy(() -> read(SITE + section))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("line 4", fault)
                .hasMessageNotContaining("hunter2");
    }

    @Test
    void anAreaNeedsGroundToLieOn() {
        assertThatThrownBy(() -> read(SITE + "ground: per-camera")).hasMessageContaining("needs a camera");
        assertThatThrownBy(() -> read(SITE.replace("[4, 4], [0, 4]", "[8, 0]"))).hasMessageContaining("on one line");
    }
}
