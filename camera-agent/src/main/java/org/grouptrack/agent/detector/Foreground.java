package org.grouptrack.agent.detector;

import boofcv.alg.filter.binary.BinaryImageOps;
import boofcv.struct.ConnectRule;
import boofcv.struct.image.GrayS32;
import boofcv.struct.image.GrayU8;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.grouptrack.core.domain.Box;

/** The pixels of one frame that differ from the background, on a grid of square cells, sorted into connected blobs. */
public final class Foreground {
    /** Noise and swaying branches cover less of a box than this; a person who shifts their weight covers more. */
    private static final double STILL_SHARE = 0.03;

    private final int cell;
    private final GrayS32 labels;
    private final List<Blob> blobs;
    private final boolean known;
    private final boolean ofNewView;

    /** A connected region, measured in cells. */
    record Blob(int label, Box box, int area) {}

    private Foreground(int cell, GrayS32 labels, List<Blob> blobs, boolean known, boolean ofNewView) {
        this.ofNewView = ofNewView;
        this.known = known;
        this.cell = cell;
        this.labels = labels;
        this.blobs = blobs;
    }

    /** Labels a mask of zeros and ones whose cells are a given number of pixels wide. */
    static Foreground of(GrayU8 mask, int cell) {
        GrayS32 labels = new GrayS32(mask.width, mask.height);
        int count = BinaryImageOps.contour(mask, ConnectRule.EIGHT, labels).size() + 1;
        int[] left = new int[count];
        int[] top = new int[count];
        int[] right = new int[count];
        int[] bottom = new int[count];
        int[] area = new int[count];
        Arrays.fill(left, mask.width);
        Arrays.fill(top, mask.height);
        for (int y = 0; y < mask.height; y++) {
            for (int x = 0; x < mask.width; x++) {
                int label = labels.data[y * mask.width + x];
                if (label != 0) {
                    left[label] = Math.min(left[label], x);
                    top[label] = Math.min(top[label], y);
                    right[label] = Math.max(right[label], x + 1);
                    bottom[label] = y + 1;
                    area[label]++;
                }
            }
        }
        List<Blob> blobs = IntStream.range(1, count)
                .mapToObj(i -> new Blob(i, new Box(left[i], top[i], right[i] - left[i], bottom[i] - top[i]), area[i]))
                .toList();
        return new Foreground(cell, labels, blobs, true, false);
    }

    /**
     * For a frame that has no background to be compared with.
     *
     * @param ofNewView whether that is because the camera now looks elsewhere
     */
    static Foreground unknown(boolean ofNewView) {
        return new Foreground(1, new GrayS32(0, 0), List.of(), false, ofNewView);
    }

    boolean isKnown() {
        return known;
    }

    boolean isOfNewView() {
        return ofNewView;
    }

    /** Whether a box, in pixels, is known to show nothing but background. */
    boolean isStill(Box box) {
        Box cells = new Box(box.left() / cell, box.top() / cell, box.width() / cell, box.height() / cell);
        double changed = blobs.stream()
                .mapToDouble(blob -> blob.area()
                        * blob.box().intersection(cells)
                        / blob.box().area())
                .sum();
        return known && changed < STILL_SHARE * cells.area();
    }

    /** Whether a pixel of the picture is foreground. */
    public boolean covers(int x, int y) {
        return x >= 0 && y >= 0 && label(x / cell, y / cell) != 0;
    }

    /** The blob that a cell belongs to; 0 for the background and beyond the border. */
    int label(int column, int row) {
        return labels.isInBounds(column, row) ? labels.data[row * labels.width + column] : 0;
    }

    List<Blob> blobs() {
        return blobs;
    }

    boolean touchesBorder(Box cells) {
        return cells.left() <= 0
                || cells.top() <= 0
                || cells.right() >= labels.width
                || cells.bottom() >= labels.height;
    }

    Box toPixels(Box cells) {
        return new Box(cells.left() * cell, cells.top() * cell, cells.width() * cell, cells.height() * cell);
    }
}
