package org.grouptrack.cli.scoring;

import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.grouptrack.agent.files.TracksFile;
import org.grouptrack.agent.files.internal.TrackNames;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.evaluation.measures.Membership;
import org.grouptrack.evaluation.measures.ResultFiles;
import org.grouptrack.evaluation.measures.TrackLabel;
import org.grouptrack.evaluation.measures.TruthFiles;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads the truth and the results that speak of one tracks file, with its spelling of cameras and ids. The measures take
 * whoever has no row for alone, so a file that meets no track at all would give a score, and gets a warning.
 */
final class ScoredTracks {
    private static final Logger LOG = LoggerFactory.getLogger(ScoredTracks.class);

    private final Path file;
    private final TracksFile tracks;
    private final TrackNames names;
    private final Map<List<String>, Trajectory> paths = new HashMap<>();

    ScoredTracks(Path file, TracksFile tracks) {
        this.file = file;
        this.tracks = tracks;
        this.names = new TrackNames(tracks.all());
        tracks.all().forEach(person -> paths.put(List.of(person.camera(), person.track()), person.path()));
    }

    Map<String, String> groups(Path truth) {
        Map<String, String> groups = new HashMap<>();
        TruthFiles.groups(truth).forEach((track, group) -> groups.put(names.track(track), group));
        Set<String> known = tracks.all().stream().map(Tracklet::track).collect(Collectors.toSet());
        warnIfNone(truth, groups.keySet(), known::contains, "ids of tracks");
        return groups;
    }

    List<TrackLabel> labels(Path truth, List<TrackLabel> written) {
        List<TrackLabel> labels = written.stream()
                .map(row ->
                        new TrackLabel(names.camera(row.camera()), names.track(row.track()), row.person(), row.group()))
                .toList();
        warnIfNone(
                truth,
                labels,
                row -> paths.containsKey(List.of(row.camera(), row.track())),
                "cameras and ids of tracks");
        List<String> strangers = labels.stream()
                .map(TrackLabel::camera)
                .filter(camera -> !tracks.cameras().containsKey(camera))
                .distinct()
                .limit(10)
                .toList();
        if (!strangers.isEmpty()) {
            LOG.warn("{} has rows of cameras that {} lacks, which are not scored: {}", truth, file, strangers);
        }
        return labels;
    }

    List<Membership> changingGroups(Path truth) {
        return respelled(truth, TruthFiles.changingGroups(truth, tracks.ticks()));
    }

    List<Membership> result(Path result, String labelColumn) {
        return respelled(result, ResultFiles.memberships(result, labelColumn));
    }

    private List<Membership> respelled(Path other, List<Membership> written) {
        List<Membership> rows = written.stream()
                .map(row -> new Membership(
                        row.start(), row.end(), names.camera(row.camera()), names.track(row.track()), row.label()))
                .toList();
        warnIfNone(other, rows, this::meetsItsTrack, "cameras, ids of tracks and times");
        return rows;
    }

    private boolean meetsItsTrack(Membership row) {
        Trajectory path = paths.get(List.of(row.camera(), row.track()));
        return path != null && row.start() <= path.end() && row.end() > path.start();
    }

    private <T> void warnIfNone(Path other, Collection<T> rows, Predicate<T> meets, String compared) {
        if (!rows.isEmpty() && rows.stream().noneMatch(meets)) {
            LOG.warn(
                    "{}: none of its rows meets a track in {}, so the scores mean nothing; compare their {}",
                    other,
                    file,
                    compared);
        }
    }
}
