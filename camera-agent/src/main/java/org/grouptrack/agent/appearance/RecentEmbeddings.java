package org.grouptrack.agent.appearance;

import java.util.ArrayList;
import java.util.List;
import org.grouptrack.agent.video.Picture;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.domain.Vec2;

/**
 * Spares the embedder, which costs more than everything else together. A box that, moved back along its optical flow,
 * clearly continues one box of the previous frame and touches no other, is the same person and takes over that embedding while it is fresh.
 */
final class RecentEmbeddings implements AutoCloseable {
    private static final double FRESH_SECONDS = 1;
    private static final double CONTINUING_OVERLAP = 0.4;
    private static final double TOUCHING_OVERLAP = 0.15;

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
                .toList();
        Entry entry = touching.size() == 1 && continues(touching.get(0), before, seconds)
                ? new Entry(box, touching.get(0).vector, touching.get(0).madeSeconds)
                : new Entry(box, embedder.embed(picture, box), seconds);
        current.add(entry);
        return entry.vector;
    }

    private static boolean continues(Entry entry, Box box, double seconds) {
        return entry.box.overlap(box) >= CONTINUING_OVERLAP && seconds - entry.madeSeconds < FRESH_SECONDS;
    }

    @Override
    public void close() {
        embedder.close();
    }
}
