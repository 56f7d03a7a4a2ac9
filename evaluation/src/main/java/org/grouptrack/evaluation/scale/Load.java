package org.grouptrack.evaluation.scale;

import java.util.ArrayList;
import java.util.List;
import org.grouptrack.agent.publishing.ObservationMessages;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.site.Camera;
import org.grouptrack.core.site.Site;
import org.grouptrack.evaluation.simulation.Campus;
import org.grouptrack.evaluation.simulation.CampusSettings;
import org.grouptrack.evaluation.simulation.CampusWindow;
import org.grouptrack.evaluation.simulation.Sighting;
import org.grouptrack.v1.CameraRecord;
import org.grouptrack.v1.Heartbeat;

/** The traffic of a simulated campus, as its agents would publish it. */
public final class Load {
    private final CampusSettings settings;
    private final Campus campus;
    private final boolean members;

    /** With {@code members}, observations carry their people's tracklets, as those of a tracking agent do. */
    public Load(CampusSettings settings, boolean members) {
        this.settings = settings;
        this.campus = new Campus(settings);
        this.members = members;
    }

    /** A site of these cameras. */
    public Site site(String name) {
        return Site.of(
                name,
                settings.ground(),
                campus.views().stream()
                        .map(view -> Camera.of(view.camera(), view.camera(), view.zone(), view.outline()))
                        .toList());
    }

    /** One detection window of all cameras. */
    record Window(double end, List<List<Observation>> byCamera) {}

    Window next() {
        CampusWindow window = campus.nextWindow();
        return new Window(
                window.end(),
                window.byCamera().stream()
                        .map(seen -> seen.stream()
                                .map(members ? Sighting::observation : Sighting::withoutMembers)
                                .toList())
                        .toList());
    }

    List<String> cameras() {
        return campus.views().stream().map(view -> view.camera()).toList();
    }

    /** Each camera's observations of a window, and the heartbeat that closes it. */
    List<List<CameraRecord>> records(Window window) {
        List<List<CameraRecord>> batches = new ArrayList<>();
        for (int i = 0; i < window.byCamera().size(); i++) {
            List<CameraRecord> batch = new ArrayList<>();
            window.byCamera().get(i).forEach(observation -> batch.add(ObservationMessages.of(observation)));
            batch.add(heartbeat(campus.views().get(i).camera(), window.end()));
            batches.add(batch);
        }
        return batches;
    }

    /** A heartbeat from each camera, before its first window. */
    List<CameraRecord> greetings() {
        return cameras().stream()
                .map(camera -> heartbeat(camera, settings.startSeconds()))
                .toList();
    }

    private static CameraRecord heartbeat(String camera, double watermark) {
        return CameraRecord.newBuilder()
                .setHeartbeat(Heartbeat.newBuilder().setCamera(camera).setWatermarkSeconds(watermark))
                .build();
    }
}
