package org.grouptrack.agent.appearance;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.grouptrack.agent.video.Picture;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.domain.Vec2;

/**
 * Spares the embedder, which costs more than everything else together. A box that, moved back along its optical flow,
 * continues one box of the previous frame far better than any other is the same person, and takes over that embedding
 * while it is fresh. Beside someone else, with whom it may have been mixed up, it is fresh for less long.
 */
final class RecentEmbeddings implements AutoCloseable {
    private static final double FRESH_SECONDS = 2;
    private static final double FRESH_BESIDE_OTHERS_SECONDS = 0.5;
    private static final double CONTINUING_OVERLAP = 0.4;
    private static final double TOUCHING_OVERLAP = 0.15;

    /** How many times the next best overlap the best must be. */
    private static final double LEAD = 1.5;

    private final Embedder embedder;
    private List<Entry> previous = List.of();
    private List<Entry> current = new ArrayList<>();

    private double frameSeconds = Double.NaN;
    private double elapsedSeconds;

    private record Entry(Box box, float[] vector, double madeSeconds) {}

    RecentEmbeddings(Embedder embedder) {
        this.embedder = embedder;
    }

    void nextFrame(double seconds) {
        elapsedSeconds = Double.isNaN(frameSeconds) ? 0 : seconds - frameSeconds;
        frameSeconds = seconds;
        previous = current;
        current = new ArrayList<>();
    }

    float[] embed(Picture picture, Box box, Vec2 flow, double seconds) {
        Box before = new Box(
                box.left() - flow.x() * elapsedSeconds,
                box.top() - flow.y() * elapsedSeconds,
                box.width(),
                box.height());
        List<Entry> touching = previous.stream()
                .filter(entry -> entry.box.overlap(before) > TOUCHING_OVERLAP)
                .sorted(Comparator.comparingDouble(entry -> -entry.box.overlap(before)))
                .toList();
        Entry entry = continuesFirst(touching, before, seconds)
                ? new Entry(box, touching.get(0).vector, touching.get(0).madeSeconds)
                : new Entry(box, embedder.embed(picture, box), seconds);
        current.add(entry);
        return entry.vector;
    }

    private static boolean continuesFirst(List<Entry> touching, Box box, double seconds) {
        if (touching.isEmpty()) {
            return false;
        }
        boolean alone = touching.size() == 1;
        double needed = Math.max(
                CONTINUING_OVERLAP, alone ? 0 : LEAD * touching.get(1).box.overlap(box));
        return touching.get(0).box.overlap(box) >= needed
                && seconds - touching.get(0).madeSeconds < (alone ? FRESH_SECONDS : FRESH_BESIDE_OTHERS_SECONDS);
    }

    @Override
    public void close() {
        embedder.close();
    }
}
