package org.grouptrack.cli.tracking;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.grouptrack.agent.render.Overlay;
import org.grouptrack.agent.source.TrackletWindow;
import org.grouptrack.agent.tracking.Sources;
import org.grouptrack.agent.tracking.WindowCutter;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.site.Source;
import org.grouptrack.core.tracking.TrackedFrame;
import org.grouptrack.groups.detection.GroupDetector;
import org.grouptrack.groups.detection.GroupModel;

/** The second pass of {@code track --render}: finds the groups among the tracks, and draws both on the recording. */
final class Rendering {
    private static final String CAMERA = "camera";

    private Rendering() {}

    static void write(Source source, List<TrackedFrame> frames, GroupModel model, Path out, PrintWriter err) {
        List<TrackletWindow> windows = WindowCutter.cut(CAMERA, frames);
        GroupDetector detector = GroupDetector.forCamera(CAMERA, model);
        List<Observation> groups = new ArrayList<>();
        windows.forEach(window -> groups.addAll(detector.detect(window.start(), window.tracklets())));
        err.printf("Drawing %s.%n", out).flush();
        OptionalLong last = frames.stream().mapToLong(TrackedFrame::number).max();
        Progress progress = new Progress(err, last, System::nanoTime);
        Overlay.write(
                source.kind() == Source.Kind.VIDEO ? Sources.footage(source) : null,
                frames,
                groups,
                out,
                progress::reached);
    }
}
