package org.grouptrack.linker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.linker.cue.Stay;
import org.grouptrack.linker.identity.Handover;
import org.grouptrack.linker.identity.Identity;
import org.grouptrack.linker.identity.IdentityEvent;
import org.grouptrack.linker.identity.Visit;
import org.grouptrack.linker.model.Level;
import org.grouptrack.linker.model.LinkerModel;
import org.grouptrack.linker.model.Scorer;
import org.junit.jupiter.api.Test;

class IdentityOverTimeTest {
    private static List<IdentityEvent> events(LinkResult result, IdentityEvent.Type type) {
        return result.events().stream().filter(event -> event.type() == type).toList();
    }

    private static long identities(LinkResult result) {
        return result.visits().stream().map(Visit::identityId).distinct().count();
    }

    private static Set<String> identitiesOf(String track, LinkResult result) {
        return result.visits().stream()
                .filter(visit ->
                        visit.members().stream().anyMatch(span -> span.track().equals(track)))
                .map(Visit::identityId)
                .collect(Collectors.toSet());
    }

    @Test
    void aGroupKeepsItsIdentityInTheNextCameraAndSaysWhy() {
        LinkResult result = new Scene()
                .group("a", "west", 2, 0, 0, 0, 10, 13, 0)
                .group("b", "east", 2, 20, 26, 0, 30, 39, 0)
                .group("stranger", "east", 2, 20, 39, 4, 30, 26, 4)
                .link();

        Map<String, String> links = result.links();
        assertThat(links.get("b20")).isEqualTo(links.get("a0")).isNotEqualTo(links.get("stranger20"));
        Handover handover =
                events(result, IdentityEvent.Type.HANDOVER).get(0).handover().orElseThrow();
        assertThat(handover.fromCamera()).isEqualTo("west");
        assertThat(handover.score()).isPositive();
        assertThat(handover.shares())
                .extracting(Handover.Share::cue)
                .contains("position", "time", "heading", "size")
                .doesNotContain("hsv");
        assertThat(result.identities().values())
                .filteredOn(identity -> identity.state() == Identity.State.RETIRED)
                .extracting(Identity::survivorId)
                .containsExactly(links.get("a0"));
    }

    @Test
    void positionsOfUncalibratedCamerasAreNeverCompared() {
        List<Observation> observations = new Scene()
                .group("a", "west", 2, 0, 0, 0, 5, 6, 0)
                .group("b", "east", 2, 20, 26, 0, 25, 32, 0)
                .observations;
        Scorer scorer = new Scorer(Level.VISITS, LinkerModel.FORMAT.builtIn(), GroundMode.PER_CAMERA);

        assertThat(scorer.shares(Stay.of(observations.get(0)), Stay.of(observations.get(1))))
                .extracting(Handover.Share::cue)
                .containsExactlyInAnyOrder("time", "size", "speed");
    }

    @Test
    void membersAreHandedOverOneByOneThoughTheyCrossApart() {
        LinkResult result = new Scene()
                .people("ab", "west", 0, 0, 0, 10, 13, 0)
                .people("x", "east", 14, 18.2, -0.3, 15, 19.5, -0.3)
                .people("xy", "east", 15, 19.5, 0, 25, 32.5, 0)
                .link();

        assertThat(identities(result)).isEqualTo(1);
        assertThat(result.visits().get(1).members())
                .extracting(span -> span.track() + span.previousTrack())
                .containsExactly("xa", "yb");
    }

    @Test
    void peopleWhoPartGetNewIdentitiesAndTheOldOneBackWhenTheyReunite() {
        LinkResult result = new Scene()
                .people("abc", "hall", 0, 0, 0, 20, 20, 0)
                .people("ab", "hall", 20, 20, -0.3, 35, 35, -8, 50, 50, -0.3)
                .people("c", "hall", 20, 20, 0.6, 35, 35, 8, 50, 50, 0.6)
                .people("abc", "hall", 50, 50, 0, 70, 70, 0)
                .link();

        assertSplitAndReunion(result, "abc0", "ab20", "c20", "abc50");
    }

    @Test
    void groupsWithoutMembersSplitAndReuniteToo() {
        LinkResult result = new Scene()
                .group("whole", "hall", 3, 0, 0, 0, 20, 20, 0)
                .group("two", "hall", 2, 20, 20, -0.3, 35, 35, -4, 50, 50, -0.3)
                .group("one", "hall", 1, 20, 20, 0.6, 35, 35, 8, 50, 50, 0.6)
                .group("again", "hall", 3, 50, 50, 0, 70, 70, 0)
                .link();

        assertSplitAndReunion(result, "whole0", "two20", "one20", "again50");
    }

    private static void assertSplitAndReunion(LinkResult result, String whole, String two, String one, String again) {
        Map<String, String> links = result.links();
        String parent = links.get(whole);
        assertThat(identities(result)).isEqualTo(3);
        assertThat(links.get(again)).isEqualTo(parent);
        assertThat(result.identities().get(parent).children())
                .containsExactlyInAnyOrder(links.get(two), links.get(one));
        assertThat(result.identities().get(links.get(one)).parents()).containsExactly(parent);
        assertThat(result.identities().get(links.get(two)).size()).isEqualTo(2);
        assertThat(events(result, IdentityEvent.Type.SPLIT)).singleElement().satisfies(split -> {
            assertThat(split.children()).containsExactlyInAnyOrder(links.get(two), links.get(one));
            assertThat(split.time()).isEqualTo(20);
        });
        assertThat(events(result, IdentityEvent.Type.REUNITED))
                .extracting(IdentityEvent::identityId)
                .containsExactly(parent);
    }

    @Test
    void peopleWhoMeetForLongAreThemselvesAgainAfterwards() {
        LinkResult result = new Scene()
                .people("a", "hall", 0, -15, -0.3, 15, 0, -0.3)
                .people("b", "hall", 0, 15, 0.3, 15, 0, 0.3)
                .people("ab", "hall", 15, 0, 0, 1500, 0, 0)
                .people("a", "hall", 1500, 0, -0.3, 1515, 15, -0.3)
                .people("b", "hall", 1500, 0, 0.3, 1515, -15, 0.3)
                .link();

        Map<String, String> links = result.links();
        assertThat(identities(result)).isEqualTo(3);
        assertThat(links.get("a1500")).isEqualTo(links.get("a0"));
        assertThat(links.get("b1500")).isEqualTo(links.get("b0"));
        assertThat(result.identities().get(links.get("ab15")).parents())
                .containsExactlyInAnyOrder(links.get("a0"), links.get("b0"));
        assertThat(events(result, IdentityEvent.Type.MERGED)).hasSize(1);
    }

    @Test
    void coloursTellWhichOfTwoEqualGroupsIsWhichAfterAMeeting() {
        Map<String, String> links = new Scene()
                .group("red", "hall", 2, 0, -15, -1, 15, 0, -1)
                .group("blue", "hall", 2, 0, 15, 1, 15, 0, 1)
                .group("all", "hall", 4, 15, 0, 0, 45, 0, 0)
                .group("red", "hall", 2, 45, 0, 1, 60, 15, 1)
                .group("blue", "hall", 2, 45, 0, -1, 60, -15, -1)
                .coloured("red", 0)
                .coloured("blue", 10)
                .link()
                .links();

        assertThat(links.get("red45")).isEqualTo(links.get("red0")).isNotEqualTo(links.get("all15"));
        assertThat(links.get("blue45")).isEqualTo(links.get("blue0"));
    }

    @Test
    void aHiddenMemberOrAWindowApartChangesNothing() {
        LinkResult result = new Scene()
                .people("ab", "hall", 0, 0, 0, 10, 10, 0)
                .people("a", "hall", 10, 10, -0.3, 15, 15, -0.3)
                .people("ab", "hall", 15, 15, 0, 25, 25, 0)
                .people("a", "hall", 25, 25, -0.3, 30, 30, -0.3)
                .people("b", "hall", 25, 25, 0.3, 30, 30, 0.3)
                .people("ab", "hall", 30, 30, 0, 40, 40, 0)
                .link();

        assertThat(identities(result)).isEqualTo(1);
        assertThat(events(result, IdentityEvent.Type.SPLIT)).isEmpty();
    }

    @Test
    void flickersChangeNothingWithoutMembersEither() {
        LinkResult result = new Scene()
                .group("a", "hall", 3, 0, 0, 0, 10, 10, 0)
                .group("hidden", "hall", 2, 10, 10, -0.2, 15, 15, -0.2)
                .group("b", "hall", 3, 15, 15, 0, 25, 25, 0)
                .group("two", "hall", 2, 25, 25, -0.3, 30, 30, -0.3)
                .group("one", "hall", 1, 25, 25, 0.6, 30, 30, 0.6)
                .group("c", "hall", 3, 30, 30, 0, 40, 40, 0)
                .link();

        assertThat(identities(result)).isEqualTo(1);
    }

    @Test
    void strangersWhoAreGroupedForOneWindowKeepTheirOwnIdentities() {
        LinkResult result = new Scene()
                .people("a", "hall", 0, 0, -10, 15, 15, -0.3)
                .people("b", "hall", 0, 0, 10, 15, 15, 0.3)
                .people("ab", "hall", 15, 15, 0, 20, 20, 0)
                .people("a", "hall", 20, 20, -0.3, 35, 35, -10)
                .people("b", "hall", 20, 20, 0.3, 35, 35, 10)
                .link();

        assertThat(identitiesOf("a", result)).hasSize(1);
        assertThat(identitiesOf("b", result)).hasSize(1).isNotEqualTo(identitiesOf("a", result));
    }

    @Test
    void whoeverStaysBehindWhenACompanionLeavesForGoodIsANewIdentity() {
        LinkResult result = new Scene()
                .people("ab", "hall", 0, 0, 0, 30, 0, 0)
                .people("a", "hall", 30, 0, -0.3, 120, 0, -0.3)
                .link();

        Map<String, String> links = result.links();
        assertThat(result.identities().get(links.get("a115")).parents()).containsExactly(links.get("ab0"));
    }

    @Test
    void equalTrackIdsInTwoCamerasOrAfterARestartAreDifferentPeople() {
        LinkResult result = new Scene()
                .people("a", "west", 0, 0, 0, 10, 10, 0)
                .people("a", "east", 1, 300, 0, 10, 290, 0)
                .people("a", "west", 10, -20, 30, 20, -30, 30)
                .link();

        assertThat(identities(result)).isEqualTo(3);
    }
}
