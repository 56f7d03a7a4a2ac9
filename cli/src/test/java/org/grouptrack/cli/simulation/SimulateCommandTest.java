package org.grouptrack.cli.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.grouptrack.agent.files.ObservationsFile;
import org.grouptrack.agent.files.TracksFile;
import org.grouptrack.cli.GroupTrack;
import org.grouptrack.cli.site.SiteFile;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.evaluation.measures.LinkLabel;
import org.grouptrack.evaluation.measures.TruthFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulateCommandTest {
    @TempDir
    Path folder;

    private final StringWriter err = new StringWriter();

    private int simulate(String options) {
        String[] args = Stream.concat(Stream.of("simulate", "--out", folder.toString()), Stream.of(options.split(" ")))
                .toArray(String[]::new);
        return GroupTrack.commandLine().setErr(new PrintWriter(err)).execute(args);
    }

    private List<Observation> observations() {
        return ObservationsFile.read(folder.resolve("observations.jsonl")).observations();
    }

    @Test
    void everyObservationHasItsTruth() {
        assertThat(simulate("--seconds 22 --cameras 3 --descriptors sift,embedding"))
                .isZero();
        assertThat(SiteFile.read(folder.resolve("site.yaml")).cameras()).hasSize(3);
        assertThat(observations())
                .isNotEmpty()
                .allMatch(seen ->
                        seen.appearance().siftCount() > 0 && !seen.appearance().hasHsv());
        assertThat(TruthFiles.links(folder.resolve("truth.csv")))
                .extracting(LinkLabel::observation)
                .containsExactlyInAnyOrderElementsOf(
                        observations().stream().map(Observation::id).toList());
    }

    @Test
    void everyTrackHasItsTruth() {
        assertThat(simulate("--seconds 90 --source tracks --start 2027-01-15T08:00:00Z"))
                .isZero();
        assertThat(TruthFiles.site(folder.resolve("truth.csv")))
                .isNotEmpty()
                .extracting(label -> label.camera() + label.track())
                .containsExactlyInAnyOrderElementsOf(TracksFile.read(folder.resolve("tracks.csv")).all().stream()
                        .map(track -> track.camera() + track.track())
                        .toList());
    }

    @Test
    void anEmptyListOfDescriptorsGivesPositionsOnly() {
        assertThat(simulate("--seconds 10 --source members --descriptors")).isZero();
        assertThat(observations())
                .isNotEmpty()
                .allMatch(seen -> seen.appearance().equals(Appearance.NONE)
                        && !seen.members().isEmpty());
    }

    @Test
    void gatheringsComeWithDirectionsInATracksFileOnly() {
        assertThat(simulate("--directions")).isEqualTo(2);
        assertThat(simulate(
                        "--seconds 20 --source tracks --groups-in-view 0 --gatherings circles,bus_stop --directions"))
                .isZero();
        assertThat(TracksFile.read(folder.resolve("tracks.csv")).all())
                .isNotEmpty()
                .allMatch(track -> track.directions().size() == track.path().size());
        assertThat(folder.resolve("groups.csv")).content().startsWith("start,end,camera,track,group");
    }

    @Test
    void aWrongSettingWritesNothing() {
        assertThat(simulate("--lone-share 2")).isEqualTo(2);
        assertThat(err.toString()).contains("the share of lone people must be from 0 to 1, but is 2");
        assertThat(folder).isEmptyDirectory();
    }
}
