package org.grouptrack.cli.linking;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.grouptrack.agent.files.internal.TrackNames;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.input.Names;
import org.grouptrack.evaluation.measures.TrackLabel;
import org.grouptrack.evaluation.measures.TruthFiles;
import org.grouptrack.groups.detection.LabelledScene;
import org.grouptrack.linker.training.Labels;

/** A site's {@code camera,track,person,group} labels, in the forms that the two trainers take. */
final class SiteTruth {
    private final Map<Labels.Track, TrackLabel> labels = new HashMap<>();

    /** The truth may cover only some of the recording's tracks, but must cover one. */
    SiteTruth(Path file, SiteRecording recording) {
        List<TrackLabel> rows = TruthFiles.site(file);
        List<Tracklet> known = Stream.concat(
                        recording.allTracks().stream(),
                        recording.observations().stream().flatMap(observation -> observation.members().stream()))
                .toList();
        TrackNames names = new TrackNames(known);
        rows.forEach(row -> labels.put(new Labels.Track(names.camera(row.camera()), names.track(row.track())), row));
        if (known.stream().noneMatch(track -> labelOf(track).isPresent())) {
            throw BadInputException.in(
                    file,
                    "none of its tracks, such as " + Names.quote(rows.get(0).track()) + " of camera "
                            + Names.quote(rows.get(0).camera()) + ", is in the site's sources");
        }
    }

    /** One scene for each camera that has labelled tracks. */
    List<LabelledScene> scenes(SiteRecording recording) {
        List<LabelledScene> scenes = new ArrayList<>();
        for (List<Tracklet> tracks : recording.tracks().values()) {
            Map<String, String> groups = new HashMap<>();
            tracks.forEach(track -> labelOf(track).ifPresent(label -> groups.put(track.track(), label.group())));
            if (!groups.isEmpty()) {
                scenes.add(LabelledScene.of(
                        tracks.stream()
                                .filter(track -> groups.containsKey(track.track()))
                                .toList(),
                        groups));
            }
        }
        return scenes;
    }

    /** An observation has a label when all its members have the same group. */
    Labels labels(List<Observation> observations) {
        Map<String, String> identities = new HashMap<>();
        for (Observation observation : observations) {
            List<Optional<String>> groups = observation.members().stream()
                    .map(member -> labelOf(member).map(TrackLabel::group))
                    .distinct()
                    .toList();
            if (groups.size() == 1) {
                groups.get(0).ifPresent(group -> identities.put(observation.id(), group));
            }
        }
        Map<Labels.Track, String> people = new HashMap<>();
        labels.forEach((track, label) -> people.put(track, label.person()));
        people.values().removeIf(String::isEmpty);
        return new Labels(identities, people);
    }

    private Optional<TrackLabel> labelOf(Tracklet track) {
        return Optional.ofNullable(labels.get(new Labels.Track(track.camera(), track.track())));
    }
}
