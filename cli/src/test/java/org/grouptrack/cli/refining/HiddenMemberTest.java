package org.grouptrack.cli.refining;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.grouptrack.agent.association.Tracker;
import org.grouptrack.agent.source.TrackletWindow;
import org.grouptrack.agent.tracking.WindowCutter;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.tracking.Detection;
import org.grouptrack.core.tracking.DetectionFrame;
import org.grouptrack.core.tracking.ImageSize;
import org.grouptrack.core.tracking.TrackedFrame;
import org.grouptrack.groups.detection.GroupDetector;
import org.grouptrack.groups.detection.GroupModel;
import org.grouptrack.groups.refining.RefinerKind;
import org.grouptrack.groups.refining.RefinerSettings;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** From detections to the observations that the linker gets, with the live look-ahead. */
class HiddenMemberTest {
    @ParameterizedTest
    @EnumSource(names = {"TOPOLOGY", "ENERGY", "SOCIAL"})
    void aMemberHiddenForAWholeWindowDoesNotShrinkTheGroup(RefinerKind kind) {
        Tracker tracker = new Tracker();
        List<TrackedFrame> online = new ArrayList<>();
        for (int frame = 0; frame < 200; frame++) {
            List<Detection> seen = new ArrayList<>(List.of(Detection.of(new Box(20 + 6 * frame, 300, 40, 100), 0.9)));
            if (frame < 98 || frame >= 152) {
                seen.add(Detection.of(new Box(30 + 6 * frame, 288, 40, 100), 0.9));
            }
            online.add(tracker.track(new DetectionFrame(frame + 1, frame / 10.0, new ImageSize(1280, 720), seen)));
        }

        List<TrackletWindow> windows =
                WindowCutter.cut("gate", kind.create(RefinerSettings.LIVE).refineAll(online));
        GroupDetector detector = GroupDetector.forCamera("gate", GroupModel.FORMAT.builtIn());
        List<Observation> observations = new ArrayList<>();
        windows.forEach(window -> observations.addAll(detector.detect(window.start(), window.tracklets())));

        assertThat(observations).extracting(Observation::size).containsExactly(2, 2, 2, 2);
        assertThat(observations.get(2).members()).extracting(Tracklet::inferred).containsExactlyInAnyOrder(false, true);
        assertThat(observations.stream()
                        .flatMap(group -> group.members().stream())
                        .map(Tracklet::track)
                        .distinct())
                .hasSize(2);
    }
}
