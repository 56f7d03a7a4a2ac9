package org.grouptrack.agent.footage;

import java.util.function.Predicate;
import org.grouptrack.agent.video.Picture;
import org.grouptrack.agent.video.internal.Shot;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.tracking.ImageSize;

/**
 * Tells from a few thousand pixels whether a camera shows the same as when it was last analysed. While nobody is in view it
 * learns which places keep changing, such as a caption's clock or a branch, and then overlooks them.
 */
final class Stillness {
    private static final ImageSize GLANCE = new ImageSize(192, 108);

    /** Samples along each side of a block, whose sum averages noise away. */
    private static final int BLOCK = 2;

    private static final int COLUMNS = GLANCE.width() / BLOCK;
    private static final int ROWS = GLANCE.height() / BLOCK;

    /** Limits on a block's change, in levels summed over the colours; between them, it follows the noise. */
    private static final int LEAST_CHANGE = 36;

    private static final int MOST_CHANGE = 75;
    private static final int NOISE_MULTIPLE = 6;
    private static final int LEAST_CHANGED_BLOCKS = 2;

    /** A change of this share of the picture is never overlooked. */
    private static final double LARGE_SHARE = 0.03;

    /** A block that has lately changed this often for nobody is overlooked. */
    private static final float RESTLESS = 4;

    private static final double MEMORY_SECONDS = 20;

    private final Picture glance = Shot.blank(GLANCE);
    private final boolean[] ignored = new boolean[COLUMNS * ROWS];
    private final int[] changes = new int[COLUMNS * ROWS];
    private final float[] restlessness = new float[COLUMNS * ROWS];
    private final byte[] analysed = new byte[glance.rgb().length];
    private double lastSeconds;

    /** @param ignoredAt is given shares of the picture's width and height */
    Stillness(Predicate<Vec2> ignoredAt) {
        for (int i = 0; i < ignored.length; i++) {
            int row = i / COLUMNS;
            ignored[i] = ignoredAt.test(new Vec2((i % COLUMNS + 0.5) / COLUMNS, (row + 0.5) / ROWS));
        }
    }

    /** @param empty whether nobody was found when the picture was last analysed */
    boolean isUnchanged(Shot shot, boolean empty) {
        shot.sample(glance);
        int limit = (int) Math.max(LEAST_CHANGE, Math.min(MOST_CHANGE, NOISE_MULTIPLE * measure() / changes.length));
        float kept = (float) Math.exp(-Math.abs(shot.seconds() - lastSeconds) / MEMORY_SECONDS);
        lastSeconds = shot.seconds();
        int changed = 0;
        int unexpected = 0;
        for (int i = 0; i < changes.length; i++) {
            restlessness[i] = restlessness[i] < 0.01f ? 0 : kept * restlessness[i];
            if (changes[i] > limit) {
                changed++;
                unexpected += restlessness[i] < RESTLESS ? 1 : 0;
            }
        }
        boolean large = changed > LARGE_SHARE * changes.length;
        for (int i = 0; i < changes.length && empty && changed > 0 && !large; i++) {
            if (changes[i] > limit / 2) {
                restlessness[i] = Math.min(2 * RESTLESS, restlessness[i] + 1);
            }
        }
        return unexpected < LEAST_CHANGED_BLOCKS && !large;
    }

    /** Later shots are compared with the last one. */
    void analysed() {
        System.arraycopy(glance.rgb(), 0, analysed, 0, analysed.length);
    }

    /** Works out each block's change, and returns their sum. */
    private long measure() {
        byte[] now = glance.rgb();
        int below = 3 * GLANCE.width();
        long total = 0;
        for (int row = 0, i = 0; row < ROWS; row++) {
            for (int column = 0, first = BLOCK * row * below; column < COLUMNS; column++, i++, first += 3 * BLOCK) {
                int change = 0;
                for (int at = first; at < first + 3; at++) {
                    change += Math.abs(blockSum(now, at, below) - blockSum(analysed, at, below));
                }
                changes[i] = ignored[i] ? 0 : change / (BLOCK * BLOCK);
                total += changes[i];
            }
        }
        return total;
    }

    private static int blockSum(byte[] rgb, int at, int below) {
        return (rgb[at] & 0xff) + (rgb[at + 3] & 0xff) + (rgb[at + below] & 0xff) + (rgb[at + below + 3] & 0xff);
    }
}
