package org.grouptrack.cli.linking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.grouptrack.agent.files.CsvTable;
import org.grouptrack.agent.files.TracksFile;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.evaluation.measures.LinkLabel;
import org.grouptrack.evaluation.measures.LinkScores;
import org.grouptrack.evaluation.measures.Membership;
import org.grouptrack.evaluation.simulation.Campus;
import org.grouptrack.evaluation.simulation.CampusSettings;
import org.grouptrack.evaluation.simulation.CampusWindow;
import org.grouptrack.evaluation.simulation.Regrouping;
import org.grouptrack.evaluation.simulation.Sighting;
import org.grouptrack.groups.detection.GroupDetector;
import org.grouptrack.groups.detection.GroupModel;
import org.grouptrack.linker.LinkResult;
import org.grouptrack.linker.Linker;
import org.grouptrack.linker.identity.IdentityEvent;
import org.grouptrack.linker.model.LinkerModel;
import org.junit.jupiter.api.Test;

/** How well identities follow real splits, merges and reunions. Each test prints the figures that the docs give. */
class LineageAccuracyTest {
    private static final Linker LINKER = new Linker(LinkerModel.FORMAT.builtIn(), GroundMode.SHARED);

    private static final Map<Regrouping.Kind, IdentityEvent.Type> EVENTS = Map.of(
            Regrouping.Kind.SPLIT, IdentityEvent.Type.SPLIT,
            Regrouping.Kind.MERGE, IdentityEvent.Type.MERGED,
            Regrouping.Kind.REUNION, IdentityEvent.Type.REUNITED);

    /** A reported change is right when a true one of its kind is this near in time, in the same camera. */
    private static final double NEAR_SECONDS = 10;

    private record Figures(double idf1, double precision, double recall) {}

    private static Figures simulated(boolean members) {
        List<CampusWindow> windows =
                new Campus(CampusSettings.seeded(1)).windows(1800).toList();
        List<Sighting> sightings =
                windows.stream().flatMap(window -> window.sightings().stream()).toList();
        LinkResult result = LINKER.link(sightings.stream()
                .map(Sighting::observation)
                .map(one -> members
                        ? one
                        : new Observation(one.id(), one.camera(), one.size(), one.path(), one.appearance(), List.of()))
                .toList());
        List<IdentityEvent> reported = result.events().stream()
                .filter(event -> EVENTS.containsValue(event.type()))
                .toList();
        List<Regrouping> truth = windows.stream()
                .flatMap(window -> window.regroupings().stream())
                .toList();
        List<IdentityEvent> unmatched = new ArrayList<>(reported);
        for (Regrouping change : truth) {
            unmatched.stream()
                    .filter(event -> event.type() == EVENTS.get(change.kind())
                            && event.camera().equals(change.camera())
                            && Math.abs(event.time() - change.time()) <= NEAR_SECONDS)
                    .findFirst()
                    .ifPresent(unmatched::remove);
        }
        double right = reported.size() - unmatched.size();
        List<LinkLabel> labels = sightings.stream()
                .map(one ->
                        new LinkLabel(one.observation().id(), one.observation().camera(), one.group()))
                .toList();
        Figures figures = new Figures(
                LinkScores.of(labels, result.links()).idf1(),
                100 * right / reported.size(),
                100 * right / truth.size());
        System.out.println("simulated, members " + members + ", " + truth.size() + " changes: " + figures);
        return figures;
    }

    @Test
    void followsSimulatedChangesByTheirMembers() {
        Figures figures = simulated(true);

        assertThat(figures.idf1()).isGreaterThan(88.3);
        assertThat(figures.precision()).isGreaterThanOrEqualTo(75.0);
        assertThat(figures.recall()).isGreaterThan(83.0);
    }

    @Test
    void followsSimulatedChangesWithoutMembers() {
        Figures figures = simulated(false);

        assertThat(figures.idf1()).isGreaterThan(85.4);
        assertThat(figures.precision()).isGreaterThanOrEqualTo(75.0);
        assertThat(figures.recall()).isGreaterThan(82.0);
    }

    /** Each row of the tracks is a sample. Its true identity is its meeting or, outside one, the person alone. */
    @Test
    void followsTheActedMeetingsOfCaviar() {
        String datasets = System.getenv("GROUPTRACK_DATASETS");
        assumeTrue(datasets != null, "GROUPTRACK_DATASETS is not set, so the public data is missing");
        Path scene = Path.of(datasets, "crowds", "caviar");
        List<Tracklet> tracks = TracksFile.read(scene.resolve("tracks.csv")).all();
        List<Membership> meetings = new ArrayList<>();
        try (CsvTable rows = CsvTable.open(scene.resolve("meetings.csv"), "start", "end", "track", "group")) {
            while (rows.next()) {
                meetings.add(new Membership(
                        rows.number("start"), rows.number("end"), "", rows.text("track"), rows.text("group")));
            }
        }
        LinkResult result = LINKER.link(GroupDetector.detectAll(tracks, GroupModel.FORMAT.builtIn()));
        List<Membership> found = result.visits().stream()
                .flatMap(visit -> visit.members().stream()
                        .map(span -> new Membership(span.start(), span.end(), "", span.track(), visit.identityId())))
                .toList();

        List<String> truth = labels(tracks, meetings);
        List<String> oneCamera = Collections.nCopies(truth.size(), "");
        double idf1 = LinkScores.of(truth, labels(tracks, found), oneCamera).idf1();
        double alone =
                LinkScores.of(truth, labels(tracks, List.of()), oneCamera).idf1();
        System.out.println("caviar: IDF1 " + idf1 + ", everybody alone " + alone + ", changes "
                + result.events().stream()
                        .filter(event -> EVENTS.containsValue(event.type()))
                        .map(event -> event.type() + " at " + event.time())
                        .toList());

        assertThat(idf1).isGreaterThan(76.7);
    }

    private static List<String> labels(List<Tracklet> tracks, List<Membership> memberships) {
        List<String> labels = new ArrayList<>();
        for (Tracklet track : tracks) {
            for (int i = 0; i < track.path().size(); i++) {
                double time = track.path().time(i);
                labels.add(memberships.stream()
                        .filter(row -> row.track().equals(track.track()) && row.start() <= time && time < row.end())
                        .map(Membership::label)
                        .findFirst()
                        .orElse("alone " + track.track()));
            }
        }
        return labels;
    }
}
