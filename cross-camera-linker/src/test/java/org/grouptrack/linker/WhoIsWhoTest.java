package org.grouptrack.linker;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.site.LinkingSettings;
import org.grouptrack.core.site.Retention;
import org.grouptrack.linker.identity.Handover;
import org.grouptrack.linker.identity.IdentityEvent;
import org.grouptrack.linker.identity.Visit;
import org.grouptrack.linker.model.LinkerModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WhoIsWhoTest {
    private static long identities(LinkResult result) {
        return result.visits().stream().map(Visit::identityId).distinct().count();
    }

    private static Map<String, String> people(LinkResult result) {
        Map<String, String> people = new HashMap<>();
        result.visits().forEach(visit -> visit.members().forEach(span -> people.put(span.track(), span.person())));
        return people;
    }

    private static List<IdentityEvent> handovers(LinkResult result) {
        return result.events().stream()
                .filter(event -> event.type() == IdentityEvent.Type.HANDOVER)
                .toList();
    }

    /** A trio goes in at a door, and comes out of it again some time later. */
    private static Scene indoors(double seconds) {
        return new Scene()
                .people("abc", "door", 0, 0, 0, 10, 13, 0)
                .people("xyz", "door", 10 + seconds, 13, 0, 20 + seconds, 0, 0);
    }

    private static LinkResult link(Scene scene, LinkingSettings settings) {
        return new Linker(LinkerModel.FORMAT.builtIn(), GroundMode.SHARED, settings).link(scene.observations);
    }

    @ParameterizedTest
    @ValueSource(doubles = {2, 5, 13})
    void aTrioIsOneIdentityAcrossViewsThatShareSomeMetres(double metres) {
        double both = 15 - metres / 1.3;
        LinkResult result = new Scene()
                .people("abc", "west", 0, 0, 0, 15, 19.5, 0)
                .people("xyz", "east", both, 1.3 * both + 0.2, 0.1, 25, 32.7, 0.1)
                .link();

        Map<String, String> people = people(result);
        assertThat(identities(result)).isEqualTo(1);
        assertThat(List.of(people.get("x"), people.get("y"), people.get("z")))
                .containsExactly(people.get("a"), people.get("b"), people.get("c"))
                .doesNotHaveDuplicates();
        assertThat(handovers(result))
                .singleElement()
                .satisfies(event -> assertThat(event.size()).isEqualTo(3));
    }

    @Test
    void aGroupWithoutMembersIsOneIdentityInTwoViewsToo() {
        LinkResult result = new Scene()
                .group("a", "west", 3, 0, 0, 0, 20, 26, 0)
                .group("b", "east", 3, 5, 6.7, 0.2, 25, 32.7, 0.2)
                .link();

        assertThat(identities(result)).isEqualTo(1);
    }

    @Test
    void peopleWhomTwoCamerasSeeThreeMetresApartAreTwo() {
        LinkResult result = new Scene()
                .people("a", "north", 0, 0, 3, 20, 26, 3)
                .people("b", "south", 0, 0, 0, 20, 26, 0)
                .link();

        assertThat(people(result).values()).doesNotHaveDuplicates();
    }

    @Test
    void placesOfUncalibratedCamerasSayNothing() {
        Scene scene = new Scene().people("a", "north", 0, 0, 0, 20, 26, 0).people("b", "south", 0, 0, 0, 20, 26, 0);

        assertThat(identities(scene.link())).isEqualTo(1);
        assertThat(identities(new Linker(LinkerModel.FORMAT.builtIn(), GroundMode.PER_CAMERA).link(scene.observations)))
                .isEqualTo(2);
    }

    @Test
    void theClusteringOverrulesAProposalForSomebodyWhoIsSeenElsewhere() {
        // b enters the yard where a would have come, but the hall's second camera shows that a turned back.
        Scene scene = new Scene().people("a", "hall", 0, 0, 0, 10, 13, 0).people("b", "yard", 15, 19.5, 0, 25, 32.5, 0);
        assertThat(people(scene.link()).values().stream().distinct()).hasSize(1);

        Map<String, String> people = people(
                scene.people("c", "corner", 0, 0, 0, 10, 13, 0, 25, 0, 10).link());

        assertThat(people.get("a")).isEqualTo(people.get("c")).isNotEqualTo(people.get("b"));
    }

    @Test
    void embeddingsBringAGroupsIdentityBackAfterAQuarterOfAnHour() {
        LinkResult result = indoors(900).embedded("ax", "by", "cz").link();

        assertThat(identities(result)).isEqualTo(1);
        assertThat(people(result).get("y")).isEqualTo(people(result).get("b"));
        assertThat(handovers(result)).singleElement().satisfies(event -> {
            assertThat(event.handover().orElseThrow().fromVisitId())
                    .isEqualTo(result.visits().get(0).id());
            assertThat(event.handover().orElseThrow().shares())
                    .extracting(Handover.Share::cue)
                    .contains("embedding");
        });
    }

    @Test
    void otherPeopleWhoComeOutOfTheDoorAreNotTakenForThem() {
        assertThat(identities(
                        indoors(900).embedded("a", "b", "c", "x", "y", "z").link()))
                .isEqualTo(2);
    }

    @Test
    void theHorizonIsASettingAndEndsWithTheRetentionOfDescriptors() {
        Scene scene = indoors(1800).embedded("ax", "by", "cz");
        LinkingSettings hour = new LinkingSettings(Duration.ofMinutes(2), 100, Duration.ofHours(1));

        assertThat(identities(scene.link())).isEqualTo(2);
        assertThat(identities(link(scene, hour))).isEqualTo(1);
        assertThat(identities(link(scene, hour.within(new Retention(Duration.ofDays(7), Duration.ofMinutes(10))))))
                .isEqualTo(2);
    }

    @Test
    void theLongestGapAndDistanceAreSettings() {
        Scene scene = new Scene()
                .group("a", "west", 3, 0, 0, 0, 10, 13, 0)
                .group("b", "east", 3, 140, 182, 0, 150, 195, 0)
                .coloured("a", 3)
                .coloured("b", 3);
        Duration horizon = LinkingSettings.DEFAULT.horizon();

        assertThat(identities(link(scene, new LinkingSettings(Duration.ofMinutes(3), 200, horizon))))
                .isEqualTo(1);
        assertThat(identities(link(scene, new LinkingSettings(Duration.ofMinutes(2), 200, horizon))))
                .isEqualTo(2);
        assertThat(identities(link(scene, new LinkingSettings(Duration.ofMinutes(3), 100, horizon))))
                .isEqualTo(2);
    }

    @Test
    void aGroupWhoseMembersComeInOneByOneIsHandedOverOnce() {
        LinkResult result = new Scene()
                .people("abcd", "west", 0, 0, 0, 10, 13, 0)
                .people("w", "east", 14, 18.2, -0.9, 15, 19.5, -0.9)
                .people("x", "east", 14, 18.2, -0.3, 15, 19.5, -0.3)
                .people("yz", "east", 14.5, 18.85, 0.6, 15.1, 19.63, 0.6)
                .people("wxyz", "east", 15, 19.5, 0, 30, 39, 0)
                .link();

        assertThat(identities(result)).isEqualTo(1);
        assertThat(handovers(result))
                .extracting(event -> event.handover().orElseThrow().size())
                .containsExactly(4);
        assertThat(result.visits())
                .filteredOn(visit -> visit.camera().equals("east"))
                .hasSizeGreaterThan(2)
                .filteredOn(visit -> visit.handover().orElseThrow().fromCamera().equals("west"))
                .hasSize(1);
    }

    @Test
    void anIdentityIsNoLargerThanTheMostPeopleOfOneVisit() {
        // The detector pairs three people now this way, now that, and never has them all in one group.
        Scene scene = new Scene();
        for (int time = 0; time < 40; time += 10) {
            scene.people("ab", "hall", time, time, 0, time + 5, time + 5, 0)
                    .people("c", "hall", time, time, 0.9, time + 5, time + 5, 0.9)
                    .people("a", "hall", time + 5, time + 5, -0.3, time + 10, time + 10, -0.3)
                    .people("bc", "hall", time + 5, time + 5, 0.6, time + 10, time + 10, 0.6);
        }
        LinkResult result = scene.link();

        assertThat(result.identities().values()).isNotEmpty().allMatch(identity -> identity.size() <= 2);
    }

    @ParameterizedTest
    @ValueSource(ints = {15, 40})
    void aPairIsItselfAgainAfterAStrangerHasWaitedBesideIt(int arrival) {
        Map<String, String> links = new Scene()
                .people("ab", "stop", 0, 0, 0, 4, 5, 0, arrival + 5, 5, 0)
                .people("s", "stop", arrival, 0, 3, arrival + 5, 5, 0.6)
                .people("abs", "stop", arrival + 5, 5, 0.3, 100, 5, 0.3)
                .people("s", "stop", 100, 5, 0.9, 110, 18, 0.9)
                .people("ab", "stop", 100, 5, 0, 120, 5, 0, 130, 18, 0)
                .link()
                .links();

        assertThat(links.get("ab125")).isEqualTo(links.get("ab0")).isNotEqualTo(links.get("abs60"));
    }
}
