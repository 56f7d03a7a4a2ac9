package org.grouptrack.linker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.linker.camera.Admission;
import org.grouptrack.linker.camera.CameraLinker;
import org.grouptrack.linker.camera.VisitUpdate;
import org.grouptrack.linker.identity.Identity;
import org.grouptrack.linker.identity.IdentityEvent;
import org.grouptrack.linker.identity.Visit;
import org.grouptrack.linker.internal.layout.SiteLearner;
import org.grouptrack.linker.internal.replay.Replay;
import org.grouptrack.linker.model.LinkerModel;
import org.grouptrack.linker.state.StateStore;
import org.grouptrack.linker.state.Watermark;
import org.grouptrack.linker.zone.ZoneLinker;
import org.grouptrack.linker.zone.ZoneRules;
import org.junit.jupiter.api.Test;

class StateMachinesTest {
    private final LinkResult out = new LinkResult();
    private final CameraLinker camera = Scene.LINKER.camera("hall", Map.of());
    private final ZoneLinker zone = Scene.LINKER.zone("campus", Map.of());
    private final Consumer<VisitUpdate> toZone = update -> zone.accept(update, out);
    private final Map<String, byte[]> saved = new HashMap<>();

    private static List<Observation> walk(double from, double to) {
        return new Scene()
                .group("a", "hall", 2, from, 0, 0, to, 1.3 * (to - from), 0)
                .coloured("a", 3)
                .observations;
    }

    private void play(List<Observation> observations) {
        for (Observation observation : observations) {
            camera.observe(observation, toZone);
            advance(observation.start() + 5);
        }
    }

    private void advance(double watermark) {
        camera.advance(watermark, toZone);
        zone.advance(camera.watermark(), out);
    }

    private int savedBytes() {
        zone.save(StateStore.backedBy(saved));
        return saved.values().stream().mapToInt(record -> record.length).sum();
    }

    @Test
    void anIdentityIsPublishedBeforeAnyWatermarkAndIsFinalAfterSilence() {
        camera.observe(walk(0, 5).get(0), toZone);
        String id = out.links().get("a0");
        assertThat(out.identities().get(id).state()).isEqualTo(Identity.State.PROVISIONAL);
        assertThat(out.visits().get(0).open()).isTrue();

        advance(1e15);

        assertThat(out.identities().get(id).state()).isEqualTo(Identity.State.FINAL);
        assertThat(out.visits().get(0).open()).isFalse();
        savedBytes();
        assertThat(saved).containsOnlyKeys(Watermark.KEY);
    }

    @Test
    void aHandoverShowsAtTheFirstBoundaryAfterTheEntry() {
        play(walk(0, 10));
        CameraLinker next = Scene.LINKER.camera("yard", Map.of());
        next.observe(
                new Scene()
                        .group("b", "yard", 2, 20, 26, 0, 25, 32.5, 0)
                        .observations
                        .get(0),
                toZone);

        advance(25);

        assertThat(out.links().get("b20")).isEqualTo(out.links().get("a0"));
    }

    @Test
    void aSecondReplayChangesNothingAndFootageThatFollowsOnIsLinked() {
        List<Observation> all = walk(0, 60);
        play(all.subList(0, 10));
        camera.finish(toZone);
        zone.finish(out);
        List<Visit> before = out.visits();

        assertThat(camera.observe(all.get(0), toZone)).isEqualTo(Admission.LATE);
        assertThat(camera.observe(all.get(9), toZone)).isEqualTo(Admission.DUPLICATE);
        assertThat(out.visits()).isEqualTo(before);

        play(all.subList(10, 12));
        assertThat(out.visits())
                .singleElement()
                .satisfies(visit -> assertThat(visit.observationIds()).hasSize(12));
    }

    @Test
    void anObservationIdThatComesRoundAgainStartsAnotherVisit() {
        Observation later = walk(1000, 1005).get(0);
        play(List.of(walk(0, 5).get(0), new Observation("a0", "hall", 2, later.path(), later.appearance(), List.of())));

        assertThat(out.visits()).extracting(Visit::identityId).hasSize(2).doesNotHaveDuplicates();
    }

    @Test
    void aZoneRefusesAnUpdateFromBeforeItsWatermark() {
        zone.advance(100, out);
        List<Admission> admissions = new ArrayList<>();

        camera.observe(walk(0, 5).get(0), update -> admissions.add(zone.accept(update, out)));

        assertThat(admissions).containsExactly(Admission.LATE);
        assertThat(out.visits()).isEmpty();
    }

    @Test
    void somebodySittingForHoursKeepsOneIdentityInBoundedState() {
        List<Observation> sitting = new Scene().people("a", "hall", 0, 0, 0, 3 * 3600, 0, 0).observations;
        play(sitting.subList(0, 720));
        int afterOneHour = savedBytes();
        play(sitting.subList(720, sitting.size()));

        assertThat(savedBytes()).isLessThan(afterOneHour * 5 / 4);
        assertThat(new HashSet<>(out.links().values())).hasSize(1);
        assertThat(out.visits())
                .allSatisfy(visit -> assertThat(visit.observationIds()).hasSizeLessThanOrEqualTo(150));
    }

    @Test
    void anErasedGroupThatIsStillInViewComesBackUnderNewIdsOnly() {
        List<Observation> all = walk(0, 100);
        play(all.subList(0, 10));
        Visit erased = out.visits().get(0);

        zone.erase(erased.identityId(), List.of(erased.id()), out);
        savedBytes();
        ZoneLinker restarted = Scene.LINKER.zone("campus", saved);
        LinkResult after = new LinkResult();
        all.subList(10, 20).forEach(one -> camera.observe(one, update -> restarted.accept(update, after)));
        restarted.finish(after);

        assertThat(saved.keySet())
                .filteredOn(key -> !key.startsWith(SiteLearner.PREFIX))
                .containsOnly(Watermark.KEY, "e/" + erased.id());
        assertThat(after.identities()).hasSize(1).doesNotContainKey(erased.identityId());
        assertThat(after.visits()).singleElement().satisfies(visit -> {
            assertThat(visit.id()).isNotEqualTo(erased.id());
            assertThat(visit.start()).isEqualTo(50);
        });
    }

    @Test
    void descriptorsCanBeDroppedWhileTheVisitIsRemembered() {
        play(walk(0, 10));
        int before = savedBytes();

        zone.forgetDescriptors();

        // One histogram was the visit's, and the other its camera's mean.
        assertThat(savedBytes()).isLessThanOrEqualTo(before - 2 * Appearance.HSV_BINS * Float.BYTES);
        assertThat(saved)
                .containsOnlyKeys(Watermark.KEY, "v/" + out.visits().get(0).id());
    }

    @Test
    void aRecordThatIsDamagedOrNewerIsRefusedClearly() {
        Observation observation =
                new Scene().people("ab", "hall", 0, 0, 0, 5, 5, 0).observations.get(0);
        VisitUpdate update = new VisitUpdate("v1", "v0", List.of("v2"), observation);
        byte[] bytes = update.toBytes();
        assertThat(VisitUpdate.fromBytes(bytes)).isEqualTo(update);

        for (int length = 0; length < bytes.length; length++) {
            byte[] cut = Arrays.copyOf(bytes, length);
            assertThatThrownBy(() -> VisitUpdate.fromBytes(cut))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("damaged");
        }
        bytes[0]++;
        assertThatThrownBy(() -> VisitUpdate.fromBytes(bytes)).hasMessageContaining("upgrade GroupTrack");
    }

    @Test
    @SuppressWarnings("deprecation")
    void aZoneThatIsBuiltFromTheReleasedRulesLinksAsAnyOther() {
        ZoneLinker released =
                new ZoneLinker("campus", ZoneRules.of(LinkerModel.FORMAT.builtIn(), GroundMode.SHARED), Map.of());
        Scene scene =
                new Scene().people("ab", "west", 0, 0, 0, 10, 13, 0).people("xy", "east", 15, 19.5, 0, 25, 32.5, 0);

        LinkResult result = Replay.link(scene.observations, id -> Scene.LINKER.camera(id, Map.of()), released);

        assertThat(result.visits()).isEqualTo(scene.link().visits());
        assertThat(new HashSet<>(result.links().values())).hasSize(1);
    }

    @Test
    void aVisitThatTheZoneLeftBehindAndForgotGoesOnUnderAnotherId() {
        List<Observation> sitting = new Scene().people("a", "hall", 0, 0, 0, 400, 0, 0).observations;
        play(sitting.subList(0, 10));
        zone.advance(300, out);

        play(sitting.subList(10, sitting.size()));

        assertThat(out.events())
                .filteredOn(event -> event.type() == IdentityEvent.Type.FINALISED)
                .extracting(IdentityEvent::identityId)
                .hasSize(2)
                .doesNotHaveDuplicates();
        assertThat(out.links()).containsKeys("a0", "a395");
    }
}
