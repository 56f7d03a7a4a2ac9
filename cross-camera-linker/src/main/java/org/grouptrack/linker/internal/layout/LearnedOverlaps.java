package org.grouptrack.linker.internal.layout;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.geometry.Homography;
import org.grouptrack.linker.cue.Stay;
import org.grouptrack.linker.state.Changes;
import org.grouptrack.linker.state.internal.StateMessages;
import org.grouptrack.v1.linker.HomographyRecord;
import org.grouptrack.v1.linker.OverlapsRecord;
import org.grouptrack.v1.linker.PathsRecord;
import org.jspecify.annotations.Nullable;

/**
 * Which of a zone's views overlap, and the homography between each two that do. Cameras take turns at {@link
 * OverlapSearch} over their latest paths, each with those that it is known to overlap and a few others. A pair belongs
 * to the camera whose id sorts first.
 */
public final class LearnedOverlaps {
    private static final String PREFIX = "l/o/";
    private static final String PATHS_PREFIX = "l/p/";

    private static final int TURNS_PER_WINDOW = 4;
    private static final int OTHERS_PER_TURN = 6;

    /** A camera's turn comes when its windows have grown by this share, within these bounds. */
    private static final double GROWTH = 0.2;

    private static final int MOST_NEW_WINDOWS = 24;

    private static final int MOST_WINDOWS = 36;
    private static final int MOST_PATHS_PER_WINDOW = 48;
    private static final double PATHS_KEPT_SECONDS = 1200;

    private final Changes changes;
    private final NavigableMap<String, View> views = new TreeMap<>();

    /** Where somebody was in one window, and their whole stay so far. */
    public record Seen(Stay stay, Trajectory path) {}

    private record Paths(double end, List<OverlapSearch.Piece> pieces, Saved saved) {}

    private final class View {
        final String camera;
        final Turn turn;
        final Saved saved;
        final Deque<Paths> paths = new ArrayDeque<>();
        final SortedMap<String, Homography> homographies = new TreeMap<>();
        long windows;
        double seenAt;

        View(OverlapsRecord record) {
            camera = record.getCamera();
            turn = new Turn(camera, record.getTurn());
            saved = new Saved(PREFIX + camera, this::toMessage);
            windows = record.getWindows();
            seenAt = record.getSeenSeconds();
            record.getHomographiesMap()
                    .forEach((other, map) -> homographies.put(
                            other,
                            Homography.of(map.getEntriesList().stream()
                                    .mapToDouble(Double::doubleValue)
                                    .toArray())));
        }

        Paths add(PathsRecord record) {
            List<OverlapSearch.Piece> pieces = IntStream.range(0, record.getPathsCount())
                    .mapToObj(i ->
                            new OverlapSearch.Piece(record.getMarks(i), StateMessages.fromMessage(record.getPaths(i))))
                    .toList();
            paths.add(new Paths(
                    record.getEndSeconds(),
                    pieces,
                    new Saved(PATHS_PREFIX + record.getNumber() + "/" + camera, () -> record)));
            return paths.getLast();
        }

        List<OverlapSearch.Piece> piecesFrom(double time) {
            return paths.stream()
                    .filter(window -> window.end() >= time)
                    .flatMap(window -> window.pieces().stream())
                    .toList();
        }

        OverlapsRecord toMessage() {
            OverlapsRecord.Builder record = OverlapsRecord.newBuilder()
                    .setCamera(camera)
                    .setTurn(turn.toMessage())
                    .setWindows(windows)
                    .setSeenSeconds(seenAt);
            homographies.forEach((other, map) -> record.putHomographies(
                    other,
                    HomographyRecord.newBuilder().addAllEntries(map.entries()).build()));
            return record.build();
        }
    }

    public LearnedOverlaps(Map<String, byte[]> saved, Changes changes) {
        this.changes = changes;
        Saved.read(saved, PREFIX, OverlapsRecord.parser())
                .forEach(record -> views.put(record.getCamera(), new View(record)));
        Saved.read(saved, PATHS_PREFIX, PathsRecord.parser()).stream()
                .sorted(Comparator.comparingLong(PathsRecord::getNumber))
                .forEach(record -> of(record.getCamera()).add(record));
    }

    /** Notes what a camera saw in the window that ends now. */
    public void observe(String camera, List<Seen> sightings, double now) {
        View view = of(camera);
        PathsRecord.Builder record = PathsRecord.newBuilder()
                .setCamera(camera)
                .setNumber(view.windows++)
                .setEndSeconds(now);
        for (Seen seen : sightings) {
            Trajectory path = atWholeSeconds(seen.path());
            if (path != null && record.getPathsCount() < MOST_PATHS_PER_WINDOW) {
                Vec2 entry = seen.stay().entry();
                record.addPaths(StateMessages.toMessage(path))
                        .addMarks(Arrays.hashCode(new double[] {seen.stay().start(), entry.x(), entry.y()}));
            }
        }
        view.seenAt = now;
        changes.created(view.add(record.build()).saved());
        changes.changed(view.saved);
        if (view.paths.size() > MOST_WINDOWS) {
            changes.deleted(view.paths.remove().saved());
        }
    }

    /** Gives their turn to the cameras that have seen most since their last. */
    public void learn() {
        Turn.due(views.values(), view -> view.turn.urgency(view.windows, GROWTH, 1, MOST_NEW_WINDOWS), TURNS_PER_WINDOW)
                .forEach(this::learn);
    }

    /** For each overlapping camera whose id sorts after a camera's, the map from its ground to that camera's. */
    public Map<String, Homography> onto(String camera) {
        View view = views.get(camera);
        return view == null ? Map.of() : Collections.unmodifiableMap(view.homographies);
    }

    public Stream<Connection> connections() {
        return views.values().stream()
                .flatMap(
                        view -> view.homographies.keySet().stream().map(to -> new Connection.Overlap(view.camera, to)));
    }

    /** Forgets old paths, and the overlaps of a camera that has seen nobody since the oldest time kept. */
    public void forget(double now, double oldest) {
        views.values().removeIf(view -> {
            while (!view.paths.isEmpty() && view.paths.element().end() < Math.max(oldest, now - PATHS_KEPT_SECONDS)) {
                changes.deleted(view.paths.remove().saved());
            }
            boolean gone = view.paths.isEmpty() && view.seenAt < oldest;
            if (gone) {
                changes.deleted(view.saved);
            }
            return gone;
        });
    }

    private void learn(View view) {
        for (String camera : view.turn.take(
                view.windows,
                view.homographies.keySet(),
                new TreeSet<>(views.tailMap(view.camera, false).keySet()),
                OTHERS_PER_TURN)) {
            View other = views.get(camera);
            if (other == null) {
                view.homographies.remove(camera);
            } else if (!view.paths.isEmpty() && !other.paths.isEmpty()) {
                double from = Math.max(
                        view.paths.element().end(), other.paths.element().end());
                OverlapSearch search = new OverlapSearch(view.piecesFrom(from), other.piecesFrom(from));
                view.homographies.compute(camera, (same, known) -> search.best(known));
            }
        }
        changes.changed(view.saved);
    }

    private View of(String camera) {
        return views.computeIfAbsent(
                camera,
                unseen -> new View(OverlapsRecord.newBuilder().setCamera(camera).build()));
    }

    /** The path at the whole seconds of its first window; null when it has none. */
    private static @Nullable Trajectory atWholeSeconds(Trajectory path) {
        double first = Math.ceil(path.start());
        int count = (int) Math.min(Observation.WINDOW_SECONDS, Math.floor(path.end()) - first + 1);
        if (count < 1) {
            return null;
        }
        double[] columns = new double[3 * count];
        for (int i = 0; i < count; i++) {
            Vec2 point = path.positionAt(first + i);
            columns[i] = first + i;
            columns[count + i] = point.x();
            columns[2 * count + i] = point.y();
        }
        return Trajectory.ofColumns(columns);
    }
}
