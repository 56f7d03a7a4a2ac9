package org.grouptrack.cli.roles;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.grouptrack.agent.files.ObservationLine;
import org.grouptrack.agent.files.ObservationsFile;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.evaluation.simulation.CameraView;
import org.grouptrack.evaluation.simulation.Campus;
import org.grouptrack.evaluation.simulation.CampusSettings;
import org.grouptrack.linker.LinkResult;
import org.grouptrack.linker.Linker;
import org.grouptrack.linker.model.LinkerModel;
import org.grouptrack.service.IdentityClient;

/** A simulated campus's observations in a file, and site files that name it. */
record SimulatedSite(Path folder, List<CameraView> views, List<Observation> observations) {
    static SimulatedSite write(Path folder, CampusSettings settings, double seconds) throws IOException {
        Campus campus = new Campus(settings);
        List<String> lines = new ArrayList<>();
        campus.windows(seconds)
                .forEach(window ->
                        window.sightings().forEach(seen -> lines.add(ObservationLine.of(seen.observation()))));
        Path file = Files.write(Files.createDirectories(folder).resolve("observations.jsonl"), lines);
        return new SimulatedSite(
                folder, campus.views(), ObservationsFile.read(file).observations());
    }

    /** Writes a site file with further top-level lines. */
    Path siteFile(String name, String... settings) throws IOException {
        List<String> lines = new ArrayList<>(List.of("site: " + name, "cameras:"));
        for (CameraView view : views) {
            lines.add("  - {id: " + view.camera() + ", zone: " + view.zone()
                    + ", source: {observations: observations.jsonl}}");
        }
        lines.addAll(List.of(settings));
        return Files.write(folder.resolve(name + ".yaml"), lines);
    }

    List<Observation> of(String camera) {
        return observations.stream()
                .filter(observation -> observation.camera().equals(camera))
                .toList();
    }

    /** What the linker makes of each zone with no Kafka in between. */
    List<LinkResult> linkedOffline() {
        Linker linker = new Linker(LinkerModel.FORMAT.builtIn(), GroundMode.SHARED);
        Map<String, String> zones = views.stream().collect(Collectors.toMap(CameraView::camera, CameraView::zone));
        return observations.stream()
                .collect(Collectors.groupingBy(observation -> zones.get(observation.camera())))
                .values()
                .stream()
                .map(linker::link)
                .toList();
    }

    Map<String, String> expectedLinks() {
        Map<String, String> links = new TreeMap<>();
        linkedOffline().forEach(zone -> links.putAll(zone.links()));
        return links;
    }

    static Map<String, String> readLinks(Path file) throws IOException {
        List<String> lines = Files.readAllLines(file);
        assertThat(lines.get(0)).isEqualTo("observation,identity");
        return lines.stream()
                .skip(1)
                .map(line -> line.split(","))
                .collect(Collectors.toMap(row -> row[0], row -> row[1]));
    }

    static Map<String, String> servedLinks(IdentityClient client) {
        Map<String, String> links = new TreeMap<>();
        client.catchUp();
        client.forEachVisit(visit -> visit.getObservationIdsList().forEach(id -> links.put(id, visit.getIdentityId())));
        return links;
    }
}
