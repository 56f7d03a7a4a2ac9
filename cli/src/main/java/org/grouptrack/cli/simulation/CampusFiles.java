package org.grouptrack.cli.simulation;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.grouptrack.agent.files.ObservationLine;
import org.grouptrack.agent.files.OutputFile;
import org.grouptrack.agent.files.TimeForm;
import org.grouptrack.core.domain.Directions;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.evaluation.simulation.CameraView;
import org.grouptrack.evaluation.simulation.Campus;
import org.grouptrack.evaluation.simulation.CampusSettings;
import org.grouptrack.evaluation.simulation.CampusWindow;
import org.grouptrack.evaluation.simulation.Sighting;
import org.grouptrack.evaluation.simulation.TrackTruth;

/** Writes a simulation in the product's input forms. Each file replays the seed, so nothing is held in memory. */
record CampusFiles(CampusSettings settings, double seconds) {
    /** A site file in which every camera reads one file, of the kind {@code tracks} or {@code observations}. */
    void site(Path file, String kind, String source) {
        boolean shared = settings.ground() == GroundMode.SHARED;
        OutputFile.text(file, out -> {
            out.write("site: simulated-campus\nground: " + (shared ? "shared" : "per-camera") + "\ncameras:\n");
            for (CameraView view : new Campus(settings).views()) {
                out.write("  - id: " + view.camera() + "\n    zone: " + view.zone() + "\n");
                if (shared) {
                    out.write(view.outline().stream()
                            .map(corner -> String.format(Locale.ROOT, "[%.2f, %.2f]", corner.x(), corner.y()))
                            .collect(Collectors.joining(", ", "    view: [", "]\n")));
                }
                out.write("    source: {" + kind + ": " + source + "}\n");
            }
        });
    }

    void observations(Path file, boolean members) {
        OutputFile.text(file, out -> {
            Campus campus = new Campus(settings);
            CampusWindow window;
            do {
                window = campus.nextWindow();
                for (Sighting sighting : window.sightings()) {
                    out.write(ObservationLine.of(members ? sighting.observation() : sighting.withoutMembers()) + "\n");
                }
            } while (window.end() - settings.startSeconds() < seconds);
        });
    }

    void observationTruth(Path file) {
        OutputFile.csv(
                file,
                List.of("observation", "camera", "identity"),
                rows -> sightings()
                        .forEach(seen -> rows.accept(List.of(
                                seen.observation().id(), seen.observation().camera(), seen.group()))));
    }

    void tracks(Path file) {
        List<String> header = List.of("time", "camera", "track", "x", "y", "direction");
        int columns = header.size() - (settings.directions() ? 0 : 1);
        OutputFile.csv(
                file,
                header.subList(0, columns),
                rows -> sightings().forEach(seen -> {
                    for (Tracklet member : seen.observation().members()) {
                        Trajectory path = member.path();
                        for (int i = 0; i < path.size(); i++) {
                            Directions faced = member.directions().between(path.time(i), path.time(i));
                            rows.accept(List.of(
                                            TimeForm.SECONDS.format(path.time(i)),
                                            member.camera(),
                                            member.track(),
                                            plain(path.x(i)),
                                            plain(path.y(i)),
                                            faced.isEmpty() ? "" : plain(faced.degrees(0)))
                                    .subList(0, columns));
                        }
                    }
                }));
    }

    /** Each track's true group in each window. */
    void groups(Path file) {
        OutputFile.csv(
                file,
                List.of("start", "end", "camera", "track", "group"),
                rows -> windows().forEach(window -> {
                    String start = TimeForm.SECONDS.format(window.start());
                    String end = TimeForm.SECONDS.format(window.end());
                    for (Sighting seen : window.sightings()) {
                        for (Tracklet member : seen.observation().members()) {
                            rows.accept(List.of(start, end, member.camera(), member.track(), seen.group()));
                        }
                    }
                }));
    }

    void trackTruth(Path file) {
        OutputFile.csv(
                file,
                List.of("camera", "track", "person", "group"),
                rows -> TrackTruth.label(
                        windows(),
                        label -> rows.accept(List.of(label.camera(), label.track(), label.person(), label.group()))));
    }

    void lineage(Path file) {
        OutputFile.csv(
                file,
                List.of("time", "camera", "kind", "parents", "children"),
                rows -> windows()
                        .flatMap(window -> window.regroupings().stream())
                        .forEach(event -> rows.accept(List.of(
                                TimeForm.SECONDS.format(event.time()),
                                event.camera(),
                                event.kind().name().toLowerCase(Locale.ROOT),
                                String.join(" ", event.parents()),
                                String.join(" ", event.children())))));
    }

    private Stream<CampusWindow> windows() {
        return new Campus(settings).windows(seconds);
    }

    private Stream<Sighting> sightings() {
        return windows().flatMap(window -> window.sightings().stream());
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).toPlainString();
    }
}
