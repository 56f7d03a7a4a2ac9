package org.grouptrack.linker.internal.layout;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.NavigableSet;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.geometry.Homography;
import org.grouptrack.linker.state.Changes;
import org.grouptrack.linker.state.internal.StateMessages;
import org.grouptrack.v1.linker.HomographyRecord;
import org.grouptrack.v1.linker.OverlapsRecord;
import org.grouptrack.v1.linker.PathsRecord;
import org.jspecify.annotations.Nullable;

/** One camera's latest paths, and the views that were found to overlap its own. */
final class ViewPaths {
    static final String PREFIX = "l/o/";
    static final String PATHS_PREFIX = "l/p/";

    private static final int MOST_WINDOWS = 36;
    private static final int MOST_PATHS_PER_WINDOW = 48;

    final String camera;
    final Turn turn;
    final Saved saved;

    /** For each overlapping camera whose id sorts after its own, the map from that one's ground. */
    final SortedMap<String, Homography> homographies = new TreeMap<>();

    /** When the overlap with a camera stopped holding, whichever id sorts first. */
    final SortedMap<String, Double> lost = new TreeMap<>();

    /** For how many comparisons in a row an overlap has been neither proven nor refuted. */
    final SortedMap<String, Integer> unproven = new TreeMap<>();

    /** How many more proofs a new overlap needs before its loss is told of. */
    final SortedMap<String, Integer> probation = new TreeMap<>();

    /** On a shared ground, the cameras whose boxes meet its own. It follows from the boxes, and is not stored. */
    final NavigableSet<String> neighbours = new TreeSet<>();

    private final Changes changes;
    private final Deque<Window> windows = new ArrayDeque<>();

    /** The west, east, south and north of where it has seen people. */
    private final double[] box = {Double.MAX_VALUE, -Double.MAX_VALUE, Double.MAX_VALUE, -Double.MAX_VALUE};

    private long windowCount;

    private record Window(double end, List<SeenPoints.Piece> pieces, Saved saved) {}

    ViewPaths(OverlapsRecord record, Changes changes) {
        this.changes = changes;
        camera = record.getCamera();
        turn = new Turn(camera, record.getTurn());
        saved = new Saved(PREFIX + camera, this::toMessage);
        windowCount = record.getWindows();
        lost.putAll(record.getLostSecondsMap());
        unproven.putAll(record.getUnprovenMap());
        probation.putAll(record.getProbationMap());
        if (record.getBoxCount() > 0) {
            Arrays.setAll(box, record::getBox);
        }
        record.getHomographiesMap()
                .forEach((other, map) -> homographies.put(
                        other,
                        Homography.of(map.getEntriesList().stream()
                                .mapToDouble(Double::doubleValue)
                                .toArray())));
    }

    /** Adds a saved window. They must come in order. */
    void restore(PathsRecord record) {
        List<SeenPoints.Piece> pieces = IntStream.range(0, record.getPathsCount())
                .mapToObj(i -> new SeenPoints.Piece(record.getMarks(i), StateMessages.fromMessage(record.getPaths(i))))
                .toList();
        windows.add(new Window(
                record.getEndSeconds(),
                pieces,
                new Saved(PATHS_PREFIX + record.getNumber() + "/" + camera, () -> record)));
    }

    /** Keeps what the camera saw in the window that ends now. */
    void add(List<? extends Seen> sightings, double now) {
        PathsRecord.Builder record = PathsRecord.newBuilder()
                .setCamera(camera)
                .setNumber(windowCount++)
                .setEndSeconds(now);
        for (Seen seen : sightings) {
            Trajectory path = atWholeSeconds(seen.pathAsSent());
            if (path != null && record.getPathsCount() < MOST_PATHS_PER_WINDOW) {
                Vec2 entry = seen.stay().entry();
                record.addPaths(StateMessages.toMessage(path))
                        .addMarks(Arrays.hashCode(new double[] {seen.stay().start(), entry.x(), entry.y()}));
            }
        }
        restore(record.build());
        changes.created(windows.getLast().saved());
        changes.changed(saved);
        if (windows.size() > MOST_WINDOWS) {
            changes.deleted(windows.remove().saved());
        }
    }

    /** Widens its box to hold a point, in whole metres, and tells whether it had to. */
    boolean cover(Vec2 point) {
        if (point.x() >= box[0] && point.x() <= box[1] && point.y() >= box[2] && point.y() <= box[3]) {
            return false;
        }
        box[0] = Math.min(box[0], Math.floor(point.x()));
        box[1] = Math.max(box[1], Math.ceil(point.x()));
        box[2] = Math.min(box[2], Math.floor(point.y()));
        box[3] = Math.max(box[3], Math.ceil(point.y()));
        changes.changed(saved);
        return true;
    }

    boolean meets(ViewPaths other) {
        return box[0] < other.box[1] && other.box[0] < box[1] && box[2] < other.box[3] && other.box[2] < box[3];
    }

    /** How many windows it has kept since it was first seen. */
    long windowCount() {
        return windowCount;
    }

    /** The end of the oldest window that it holds; infinite when it holds none. */
    double firstEnd() {
        return windows.isEmpty() ? Double.POSITIVE_INFINITY : windows.element().end();
    }

    /** Whether it saw anybody in the window that ends now. */
    boolean isBusy(double now) {
        return !windows.isEmpty() && windows.getLast().end() == now;
    }

    SeenPoints from(double time) {
        return new SeenPoints(windows.stream()
                .filter(window -> window.end() >= time)
                .flatMap(window -> window.pieces().stream())
                .toList());
    }

    void forgetPathsBefore(double time) {
        while (firstEnd() < time) {
            changes.deleted(windows.remove().saved());
        }
    }

    private OverlapsRecord toMessage() {
        OverlapsRecord.Builder record = OverlapsRecord.newBuilder()
                .setCamera(camera)
                .setTurn(turn.toMessage())
                .setWindows(windowCount)
                .putAllUnproven(unproven)
                .putAllProbation(probation)
                .putAllLostSeconds(lost);
        Arrays.stream(box).forEach(record::addBox);
        homographies.forEach((other, map) -> record.putHomographies(
                other,
                HomographyRecord.newBuilder().addAllEntries(map.entries()).build()));
        return record.build();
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
