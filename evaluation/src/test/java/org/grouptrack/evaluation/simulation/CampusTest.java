package org.grouptrack.evaluation.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CampusTest {
    private static List<Sighting> sightings(CampusSettings settings, double seconds) {
        return new Campus(settings)
                .windows(seconds)
                .flatMap(window -> window.sightings().stream())
                .toList();
    }

    @Test
    void aSeedDecidesEverything() {
        assertThat(sightings(CampusSettings.seeded(1), 60))
                .isEqualTo(sightings(CampusSettings.seeded(1), 60))
                .isNotEqualTo(sightings(CampusSettings.seeded(2), 60));
    }

    @Test
    void descriptorsLeaveThePathsAlone() {
        List<Sighting> rich = sightings(CampusSettings.seeded(1).withDescriptors(Set.of(Descriptor.values())), 30);
        List<Sighting> bare = sightings(CampusSettings.seeded(1).withDescriptors(Set.of()), 30);
        assertThat(rich.stream().map(seen -> seen.observation().path()))
                .containsExactlyElementsOf(
                        bare.stream().map(seen -> seen.observation().path()).toList());
        assertThat(rich).allSatisfy(seen -> {
            assertThat(seen.observation().appearance().embeddings())
                    .hasSize(seen.observation().size());
            assertThat(seen.observation().appearance().siftCount()).isPositive();
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7, 30})
    void camerasSeeAboutAsManyGroupsAsAsked(int cameras) {
        double seconds = 3000.0 / cameras;
        double inView = sightings(CampusSettings.seeded(3).withCameras(cameras).withGroupsInView(10), seconds).stream()
                .mapToDouble(
                        seen -> seen.observation().end() - seen.observation().start() + 0.5)
                .sum();
        assertThat(inView / seconds / cameras).isBetween(8.0, 12.0);
    }

    @Test
    void viewsAreDisjointAndWindowsAlignedFromAnyStart() {
        Campus campus = new Campus(CampusSettings.seeded(4).withCameras(20).withStartSeconds(1.8e9 + 3));
        for (CameraView view : campus.views()) {
            assertThat(campus.views())
                    .filteredOn(other -> view.outline().stream().anyMatch(other::contains))
                    .isSubsetOf(view);
        }
        CampusWindow window = campus.nextWindow();
        assertThat(window.start()).isEqualTo(1.8e9);
        assertThat(window.sightings()).isNotEmpty().allSatisfy(seen -> {
            assertThat(seen.observation().start()).isGreaterThanOrEqualTo(window.start());
            assertThat(seen.observation().end()).isLessThan(window.end());
        });
    }

    @Test
    void aTrackIsOnePersonWhoNeverJumpsNorLeavesTheZone() {
        Campus campus = new Campus(
                CampusSettings.seeded(5).withCameras(8).withCamerasPerZone(4).withRegroupingShare(1));
        Map<String, String> zones =
                campus.views().stream().collect(Collectors.toMap(CameraView::camera, CameraView::zone));
        Map<String, String> owners = new HashMap<>();
        Map<String, String> homes = new HashMap<>();
        campus.windows(400).flatMap(window -> window.sightings().stream()).forEach(seen -> {
            Observation observation = seen.observation();
            for (int i = 0; i < observation.size(); i++) {
                Tracklet member = observation.members().get(i);
                String person = seen.people().get(i);
                assertThat(owners.computeIfAbsent(member.camera() + "/" + member.track(), key -> person))
                        .isEqualTo(person);
                assertThat(homes.computeIfAbsent(person, key -> zones.get(member.camera())))
                        .isEqualTo(zones.get(member.camera()));
                assertThat(member.path().velocity(0, 400).length()).isLessThan(4);
            }
        });
        assertThat(owners.size()).isGreaterThan(2 * homes.size());
    }

    @Test
    void groupsSplitMergeAndReuniteUnderTheirOldName() {
        List<Regrouping> events = new Campus(CampusSettings.seeded(6))
                .windows(1800)
                .flatMap(window -> window.regroupings().stream())
                .toList();
        assertThat(events).extracting(Regrouping::kind).contains(Regrouping.Kind.values());
        Set<List<String>> parted = new HashSet<>();
        for (Regrouping event : events) {
            if (event.kind() == Regrouping.Kind.SPLIT) {
                parted.add(event.parents());
            } else if (event.time() > 400) {
                assertThat(parted.contains(event.children())).isEqualTo(event.kind() == Regrouping.Kind.REUNION);
            }
        }
    }

    @Test
    void gatheringsAndDirectionsLeaveTheOtherTrafficAlone() {
        CampusSettings plain = CampusSettings.seeded(1).withDescriptors(Set.of());
        List<Sighting> all =
                sightings(plain.withGatherings(List.of(Gathering.values())).withDirections(true), 60);
        assertThat(all).anyMatch(seen -> seen.group().startsWith("gv"));
        assertThat(all.stream()
                        .filter(seen -> !seen.group().startsWith("gv"))
                        .map(seen -> seen.observation().path()))
                .containsExactlyElementsOf(sightings(plain, 60).stream()
                        .map(seen -> seen.observation().path())
                        .toList());
    }

    @Test
    void peopleInCirclesFaceTheMiddleAndMoveOn() {
        List<CampusWindow> windows = new Campus(CampusSettings.seeded(1)
                        .withCameras(1)
                        .withGroupsInView(0)
                        .withGatherings(List.of(Gathering.CIRCLES))
                        .withDirections(true))
                .windows(480)
                .toList();
        assertThat(windows.stream()
                        .flatMap(window -> window.regroupings().stream())
                        .map(Regrouping::kind))
                .contains(Regrouping.Kind.SPLIT, Regrouping.Kind.MERGE);
        double inward = windows.stream()
                .flatMap(window -> window.observations(0).stream())
                .filter(group ->
                        group.size() > 2 && group.path().velocity(0, 480).length() < 0.1)
                .flatMapToDouble(group -> group.members().stream()
                        .mapToDouble(member -> Venue.unit(
                                        Math.toRadians(member.directions().degrees(0)))
                                .cosineTo(
                                        group.path().first().minus(member.path().first()))))
                .average()
                .orElseThrow();
        assertThat(inward).isGreaterThan(0.6);
    }

    @Test
    void anEmptyCampusStaysEmpty() {
        assertThat(sightings(CampusSettings.seeded(1).withGroupsInView(0), 60)).isEmpty();
    }

    @Test
    void aWrongSettingIsNamed() {
        assertThatThrownBy(() -> CampusSettings.seeded(1).withCameras(0))
                .hasMessage("the number of cameras must be from 1 to 100000, but is 0");
    }
}
