package org.grouptrack.agent.detector;

import boofcv.concurrency.BoofConcurrency;
import boofcv.struct.image.GrayU8;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.grouptrack.agent.detector.Foreground.Blob;
import org.grouptrack.agent.video.Picture;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.domain.Vec2;

/**
 * What one camera sees when nobody is there: a running Gaussian per cell (Wren et al., 1997). A cell is foreground when
 * its colour is four deviations away, unless it is only darker, which is a shadow (Horprasert et al., 1999).
 *
 * <p>BoofCV's models learn per frame and know neither shadows nor ghosts, hence this one. It learns per second, follows
 * the camera's exposure, and drops a blob whose outline is sharper in the background than in the frame: the ghost of
 * someone who has left. It begins anew when the light or the view changes. Cost: a few passes over about 110,000 cells.
 */
public final class Background {
    private static final double WANTED_CELLS = 110_000;
    private static final float SQUARED_DEVIATIONS = 16;

    /** Limits on the variance of the colour distance: the threshold stays between 20 and 50 levels. */
    private static final float LEAST_VARIANCE = 25;

    private static final float MOST_VARIANCE = 156;
    private static final float DARKEST_SHADOW = 0.6f;
    private static final double LEARNING_SECONDS = 10;

    /** Someone who stands still fades into the background after about twice this. */
    private static final double ABSORBING_SECONDS = 90;

    /** Beyond this factor, one of the two pictures has lost its shadows or its highlights. */
    private static final float LARGEST_GAIN = 2;

    private static final double VIEW_CHECK_SECONDS = 1;

    private static final double GHOST_EDGE_RATIO = 1.5;

    static {
        // Cameras already have a thread each, and these images are too small to share out.
        BoofConcurrency.USE_CONCURRENT = false;
    }

    private final Predicate<Vec2> ignored;
    private final ViewWatch view = new ViewWatch();
    private final Jolt jolt = new Jolt();
    private LightChange light = new LightChange(0, 0);
    private int[] ignoredCells = new int[0];
    private double viewCheckedSeconds = Double.NEGATIVE_INFINITY;
    private boolean fresh;
    private int cell;
    private int columns;
    private int rows;
    private float[] colours = new float[0];
    private float[] means = new float[0];
    private float[] variances = new float[0];
    private double lastSeconds = Double.NaN;

    /** The background of a whole picture. */
    public Background() {
        this(place -> false);
    }

    /** @param ignored the places, in shares of the picture's width and height, that are never foreground */
    public Background(Predicate<Vec2> ignored) {
        this.ignored = ignored;
    }

    /** Whether the camera has shown another view than its first for some seconds, and still does. */
    public boolean hasViewChanged() {
        return view.hasChanged();
    }

    /** Whether the same picture again would give the same foreground. That is not so just after a large change. */
    public boolean isSettled() {
        return !fresh && !light.isInDoubt() && !view.isInDoubt() && !jolt.isInDoubt(lastSeconds);
    }

    /** Compares the camera's next picture with the background, then learns from it. */
    public Foreground subtract(Picture picture, double seconds) {
        shrink(picture);
        GrayU8 mask = new GrayU8(columns, rows);
        double elapsed = seconds - lastSeconds;
        lastSeconds = seconds;
        if (!(elapsed >= 0)) {
            view.see(new ViewOutline(colours, columns, rows), seconds);
            return beginAnew(false);
        }
        float gain = exposureGain();
        int marked = classify(mask, gain, elapsed);
        for (int i : ignoredCells) {
            marked -= mask.data[i];
            mask.data[i] = 0;
        }
        marked = jolt.remove(mask, marked, colours, means, seconds);
        boolean relit =
                Math.max(gain, 1 / gain) > LARGEST_GAIN || light.isShownBy(mask.data, marked, colours, means, elapsed);
        boolean moved = (relit
                        || jolt.needsNewBackground()
                        || light.isInDoubt()
                        || Math.abs(seconds - viewCheckedSeconds) >= VIEW_CHECK_SECONDS)
                && hasMoved(seconds);
        if (relit || moved || jolt.needsNewBackground()) {
            return beginAnew(moved);
        }
        fresh = false;
        mask = MaskCleaning.clean(mask);
        Foreground foreground = Foreground.of(mask, cell);
        boolean haunted = false;
        for (Blob blob : foreground.blobs()) {
            if (isGhost(blob, foreground)) {
                absorb(blob, foreground, mask);
                haunted = true;
            }
        }
        return haunted ? Foreground.of(mask, cell) : foreground;
    }

    private boolean hasMoved(double seconds) {
        viewCheckedSeconds = seconds;
        ViewOutline outline = new ViewOutline(colours, columns, rows);
        view.see(outline, seconds);
        return outline.compare(new ViewOutline(means, columns, rows)) == ViewOutline.Likeness.DIFFERENT;
    }

    private Foreground beginAnew(boolean moved) {
        System.arraycopy(colours, 0, means, 0, colours.length);
        Arrays.fill(variances, 2 * LEAST_VARIANCE);
        light = new LightChange(columns, rows);
        fresh = true;
        return Foreground.unknown(moved);
    }

    private void shrink(Picture picture) {
        int side = (int) Math.max(1, Math.round(Math.sqrt(picture.width() * (picture.height() / WANTED_CELLS))));
        side = Math.min(side, Math.min(picture.width(), picture.height()));
        if (side != cell || picture.width() / side != columns || picture.height() / side != rows) {
            cell = side;
            columns = picture.width() / side;
            rows = picture.height() / side;
            colours = new float[3 * columns * rows];
            means = new float[colours.length];
            variances = new float[columns * rows];
            lastSeconds = Double.NaN;
            ignoredCells = IntStream.range(0, columns * rows)
                    .filter(i -> isIgnored(i % columns, i / columns, picture))
                    .toArray();
        }
        // Four pixels of a cell average enough noise away.
        int stride = 3 * picture.width();
        for (int row = 0; row < rows; row++) {
            int upper = (row * side + side / 4) * stride + 3 * (side / 4);
            shrinkRow(picture.rgb(), upper, upper + side / 2 * stride, 3 * row * columns);
        }
    }

    private void shrinkRow(byte[] rgb, int upper, int lower, int out) {
        int right = 3 * (cell / 2);
        for (int column = 0; column < columns; column++, upper += 3 * cell, lower += 3 * cell, out += 3) {
            colours[out] = mean(rgb, upper, lower, right);
            colours[out + 1] = mean(rgb, upper + 1, lower + 1, right);
            colours[out + 2] = mean(rgb, upper + 2, lower + 2, right);
        }
    }

    private static float mean(byte[] rgb, int upper, int lower, int right) {
        return 0.25f
                * ((rgb[upper] & 0xff)
                        + (rgb[upper + right] & 0xff)
                        + (rgb[lower] & 0xff)
                        + (rgb[lower + right] & 0xff));
    }

    private boolean isIgnored(int column, int row, Picture picture) {
        return ignored.test(new Vec2((column + 0.5) * cell / picture.width(), (row + 0.5) * cell / picture.height()));
    }

    /** Marks the foreground cells, updates every cell, and returns how many were marked. */
    private int classify(GrayU8 mask, float gain, double elapsed) {
        float quickly = (float) -Math.expm1(-elapsed / LEARNING_SECONDS);
        float slowly = (float) -Math.expm1(-elapsed / ABSORBING_SECONDS);
        int marked = 0;
        for (int i = 0, at = 0; i < variances.length; i++, at += 3) {
            float red = colours[at] - gain * means[at];
            float green = colours[at + 1] - gain * means[at + 1];
            float blue = colours[at + 2] - gain * means[at + 2];
            float distance = red * red + green * green + blue * blue;
            float limit = SQUARED_DEVIATIONS * variances[i];
            float rate = quickly;
            if (distance <= limit) {
                float variance = variances[i] + quickly * (distance - variances[i]);
                variances[i] = variance < LEAST_VARIANCE
                        ? LEAST_VARIANCE
                        : variance > MOST_VARIANCE ? MOST_VARIANCE : variance;
            } else if (!isShadow(at, gain, limit)) {
                mask.data[i] = 1;
                marked++;
                rate = slowly;
            }
            means[at] += rate * (colours[at] - means[at]);
            means[at + 1] += rate * (colours[at + 1] - means[at + 1]);
            means[at + 2] += rate * (colours[at + 2] - means[at + 2]);
        }
        return marked;
    }

    private boolean isShadow(int at, float gain, float limit) {
        float along = 0;
        float length = 0;
        float own = 0;
        for (int c = at; c < at + 3; c++) {
            along += colours[c] * gain * means[c];
            length += gain * means[c] * gain * means[c];
            own += colours[c] * colours[c];
        }
        float brightness = along / length;
        return brightness >= DARKEST_SHADOW
                && brightness < 1
                && own - brightness * along < limit * brightness * brightness;
    }

    /** How much brighter the frame is than the background, as the median over a few hundred cells. */
    private float exposureGain() {
        float[] ratios = new float[Math.min(501, variances.length)];
        for (int i = 0; i < ratios.length; i++) {
            int green = 3 * (int) ((long) i * variances.length / ratios.length) + 1;
            ratios[i] = (colours[green] + 1) / (means[green] + 1);
        }
        Arrays.sort(ratios);
        return ratios[ratios.length / 2];
    }

    private boolean isGhost(Blob blob, Foreground foreground) {
        Box box = blob.box();
        double inFrame = 0;
        double inBackground = 0;
        for (int y = (int) box.top(); y < box.bottom(); y++) {
            for (int x = (int) box.left(); x < box.right(); x++) {
                if (foreground.label(x, y) != blob.label()) {
                    continue;
                }
                for (int step = -1; step <= 1; step += 2) {
                    // Across the outline, from one cell inside to two outside, since edges are blurred.
                    int inner = x - step;
                    int outer = x + 2 * step;
                    boolean onOutline = foreground.label(x + step, y) == 0;
                    if (onOutline && Math.min(inner, outer) >= 0 && Math.max(inner, outer) < columns) {
                        inFrame += contrast(colours, y * columns + inner, y * columns + outer);
                        inBackground += contrast(means, y * columns + inner, y * columns + outer);
                    }
                }
            }
        }
        return inBackground > GHOST_EDGE_RATIO * inFrame;
    }

    private static float contrast(float[] image, int first, int second) {
        return Math.abs(image[3 * first] - image[3 * second])
                + Math.abs(image[3 * first + 1] - image[3 * second + 1])
                + Math.abs(image[3 * first + 2] - image[3 * second + 2]);
    }

    private void absorb(Blob blob, Foreground foreground, GrayU8 mask) {
        Box box = blob.box();
        for (int y = (int) box.top(); y < box.bottom(); y++) {
            for (int x = (int) box.left(); x < box.right(); x++) {
                if (foreground.label(x, y) == blob.label()) {
                    int i = y * columns + x;
                    System.arraycopy(colours, 3 * i, means, 3 * i, 3);
                    mask.data[i] = 0;
                }
            }
        }
    }
}
