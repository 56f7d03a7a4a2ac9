package org.grouptrack.linker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.grouptrack.linker.camera.CameraLinker;
import org.grouptrack.linker.identity.Ids;
import org.grouptrack.linker.identity.Visit;
import org.grouptrack.linker.internal.layout.SiteLearner;
import org.grouptrack.linker.state.StateStore;
import org.grouptrack.linker.state.Watermark;
import org.grouptrack.linker.zone.ZoneLinker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ErasingTest {
    private final LinkResult out = new LinkResult();
    private final Map<String, byte[]> saved = new HashMap<>();
    private final CameraLinker camera = Scene.LINKER.camera("hall", Map.of());
    private ZoneLinker zone = Scene.LINKER.zone("campus", Map.of());

    private void play(Scene scene, double from, double to) {
        for (double time = from; time < to; time += 5) {
            double start = time;
            scene.observations.stream()
                    .filter(one -> one.start() >= start && one.start() < start + 5)
                    .forEach(one -> camera.observe(one, update -> zone.accept(update, out)));
            camera.advance(time + 5, update -> zone.accept(update, out));
            zone.advance(time + 5, out);
        }
    }

    private List<Visit> visitsOf(String track) {
        return out.visits().stream()
                .filter(visit ->
                        visit.members().stream().anyMatch(span -> span.track().equals(track)))
                .toList();
    }

    /** Erases a track's identity as the job does, and restarts. */
    private void erase(String track) {
        List<String> ids = visitsOf(track).stream().map(Visit::id).toList();
        zone.erase(visitsOf(track).get(0).identityId(), ids, out);
        ids.forEach(out::visitRemoved);
        zone.save(StateStore.backedBy(saved));
        zone = Scene.LINKER.zone("campus", saved);
    }

    @ParameterizedTest
    @CsvSource({"a, b, 40", "b, a, 40", "a, b, 70", "b, a, 70"})
    void aStrangerWhoWasGroupedWithTheErasedPersonKeepsEveryVisit(String erased, String kept, double when) {
        Scene scene = new Scene()
                .people("a", "hall", 0, 0, -10, 15, 15, -0.3)
                .people("b", "hall", 0, 0, 10, 15, 15, 0.3)
                .people("ab", "hall", 15, 15, 0, 20, 20, 0)
                .people("a", "hall", 20, 20, -0.3, 35, 35, -10)
                .people("b", "hall", 20, 20, 0.3, 35, 35, 10);
        play(scene, 0, when);
        List<Visit> before = visitsOf(kept);

        erase(erased);
        zone.finish(out);

        assertThat(visitsOf(erased)).isEmpty();
        assertThat(before).hasSize(3);
        assertThat(visitsOf(kept))
                .extracting(Visit::members)
                .isEqualTo(before.stream().map(Visit::members).toList());
        assertThat(visitsOf(kept))
                .extracting(Visit::identityId)
                .containsOnly(before.get(0).identityId());
    }

    @Test
    @SuppressWarnings("deprecation")
    void theIdsAfterAnErasureComeFromWhatIsSeenNext() {
        Scene scene = new Scene().people("a", "hall", 0, 0, 0, 100, 0, 0).embedded("a");
        play(scene, 0, 50);
        Visit erased = visitsOf("a").get(0);

        erase("a");
        play(scene, 50, 100);

        Visit after = visitsOf("a").get(0);
        assertThat(after.id())
                .isEqualTo(Ids.ofVisitAfterErasure(scene.observations.get(10), 1))
                .isNotEqualTo(Ids.ofVisitAfterErasure(erased.id()));
        assertThat(after.members().get(0).person())
                .isNotEmpty()
                .isNotEqualTo(erased.members().get(0).person());
    }

    @Test
    void somebodyErasedWhileAwayIsNotRecognisedAndLeavesNoPersonId() {
        Scene scene = new Scene()
                .people("abc", "hall", 0, 0, 0, 10, 13, 0)
                .people("xyz", "hall", 600, 13, 0, 610, 0, 0)
                .embedded("ax", "by", "cz");
        play(scene, 0, 400);
        zone.save(StateStore.backedBy(saved));
        Visit erased = visitsOf("a").get(0);
        assertThat(saved).containsKey("p/" + erased.members().get(0).person());

        erase("a");
        assertThat(saved.keySet()).noneMatch(key -> key.startsWith("p/"));
        play(scene, 400, 700);

        assertThat(visitsOf("x").get(0).identityId()).isNotEqualTo(erased.identityId());
    }

    @Test
    void embeddingsGoWithTheHorizonOrWhenTheyAreToldTo() {
        Scene scene = new Scene().people("ab", "hall", 0, 0, 0, 10, 13, 0).embedded("a", "b");
        play(scene, 0, 1000);
        zone.save(StateStore.backedBy(saved));
        assertThat(saved.keySet()).anyMatch(key -> key.startsWith("p/")).anyMatch(key -> key.startsWith("s/"));

        Map<String, byte[]> told = new HashMap<>(saved);
        ZoneLinker other = Scene.LINKER.zone("campus", told);
        other.forgetDescriptors();
        other.save(StateStore.backedBy(told));
        zone.advance(1300);
        zone.save(StateStore.backedBy(saved));

        assertThat(told.keySet()).noneMatch(key -> key.startsWith("p/") || key.startsWith("s/"));
        assertThat(saved.keySet())
                .filteredOn(key -> !key.startsWith(SiteLearner.PREFIX))
                .containsOnly(Watermark.KEY);
    }

    @Test
    void aPartOfAReunitedGroupNoLongerNamesIt() {
        Scene scene = new Scene()
                .people("ab", "hall", 0, 0, 0, 20, 20, 0)
                .people("a", "hall", 20, 20, -0.3, 35, 35, -8, 50, 50, -0.3)
                .people("b", "hall", 20, 20, 0.3, 35, 35, 8, 50, 50, 0.3)
                .people("ab", "hall", 50, 50, 0, 70, 70, 0);
        play(scene, 0, 110);
        String part = out.links().get("a20");
        String whole = out.links().get("ab0");
        assertThat(out.identities().get(part).children()).containsExactly(whole);

        zone.erase(whole, List.of(), out);

        assertThat(out.identities().get(part).children()).isEmpty();
        assertThat(out.identities().get(part).parents()).isEmpty();
    }
}
