package org.grouptrack.agent.video;

import java.awt.image.BufferedImage;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.tracking.ImageSize;

/**
 * A colour image, which must not be changed once handed over.
 *
 * @param rgb red, green and blue of each pixel in turn, row by row
 */
public record Picture(int width, int height, byte[] rgb) {
    private static final VarHandle FOUR_BYTES =
            MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

    public Picture {
        if (width < 1 || height < 1 || rgb.length != 3L * width * height) {
            throw new IllegalArgumentException(rgb.length + " bytes are not a picture of " + width + " by " + height);
        }
    }

    /** A copy of a Java2D image. */
    public static Picture of(BufferedImage image) {
        int[] packed = image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
        byte[] rgb = new byte[3 * packed.length];
        for (int i = 0; i < packed.length; i++) {
            rgb[3 * i] = (byte) (packed[i] >> 16);
            rgb[3 * i + 1] = (byte) (packed[i] >> 8);
            rgb[3 * i + 2] = (byte) packed[i];
        }
        return new Picture(image.getWidth(), image.getHeight(), rgb);
    }

    /** A copy to draw on. */
    public BufferedImage toImage() {
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        int[] packed = new int[width * height];
        for (int i = 0; i < packed.length; i++) {
            packed[i] = (rgb[3 * i] & 0xff) << 16 | (rgb[3 * i + 1] & 0xff) << 8 | (rgb[3 * i + 2] & 0xff);
        }
        image.getRaster().setDataElements(0, 0, width, height, packed);
        return image;
    }

    public ImageSize size() {
        return new ImageSize(width, height);
    }

    public Box bounds() {
        return new Box(0, 0, width, height);
    }

    public boolean contains(int x, int y) {
        return x >= 0 && y >= 0 && x < width && y < height;
    }

    /** One channel of one pixel, from 0 to 255: 0 is red, 1 green and 2 blue. */
    public int value(int x, int y, int channel) {
        return rgb[3 * (y * width + x) + channel] & 0xff;
    }

    /** The brightness of a pixel by BT.601, from 0 to 255. */
    public float luma(int x, int y) {
        return 0.299f * value(x, y, 0) + 0.587f * value(x, y, 1) + 0.114f * value(x, y, 2);
    }

    /** The brightness of each pixel, row by row. */
    public float[] luma() {
        float[] luma = new float[width * height];
        for (int i = 0; i < luma.length; i++) {
            luma[i] = luma(i % width, i / width);
        }
        return luma;
    }

    /** A region at another size, interpolated bilinearly. Beyond the border the nearest pixel repeats. */
    public Picture resample(Box region, int newWidth, int newHeight) {
        int[] columns = positions(region.left(), region.width(), newWidth, width);
        int[] rows = positions(region.top(), region.height(), newHeight, height);
        byte[] out = new byte[3 * newWidth * newHeight];
        long[] upper = new long[newWidth];
        long[] lower = new long[newWidth];
        int upperRow = -1;
        int lowerRow = -1;
        int at = 0;
        for (int row : rows) {
            int y = row >> 8;
            int down = row & 0xff;
            // When a picture is enlarged, the next row of samples lies between the same rows, or shares one.
            if (y == lowerRow) {
                long[] spare = upper;
                upper = lower;
                lower = spare;
                lowerRow = upperRow;
            } else if (y != upperRow) {
                sampleRow(y, columns, upper);
            }
            upperRow = y;
            if (down != 0 && lowerRow != y + 1) {
                lowerRow = y + 1;
                sampleRow(lowerRow, columns, lower);
            }
            for (int x = 0; x < newWidth; x++, at += 3) {
                long mixed = mix(upper[x], lower[x], down);
                out[at] = (byte) mixed;
                out[at + 1] = (byte) (mixed >> 32);
                out[at + 2] = (byte) (mixed >> 16);
            }
        }
        return new Picture(newWidth, newHeight, out);
    }

    private void sampleRow(int y, int[] columns, long[] samples) {
        for (int x = 0, start = 3 * width * y; x < columns.length; x++) {
            int left = start + 3 * (columns[x] >> 8);
            int across = columns[x] & 0xff;
            samples[x] = mix(lanes(left), lanes(across == 0 ? left : left + 3), across);
        }
    }

    /** A pixel's red, blue and green in 16 bits each, so that one multiplication weighs all three. */
    private long lanes(int at) {
        long pixel = at + 4 <= rgb.length
                ? (int) FOUR_BYTES.get(rgb, at)
                : (rgb[at] & 0xff) | (rgb[at + 1] & 0xff) << 8 | (rgb[at + 2] & 0xff) << 16;
        return (pixel & 0xff00ff) | (pixel & 0xff00) << 24;
    }

    /** @param share of the second, in 256ths */
    private static long mix(long first, long second, int share) {
        return ((first * (256 - share) + second * share + 0x80_0080_0080L) >> 8) & 0xff_00ff_00ffL;
    }

    /** Where each sample falls, in 256ths of a pixel. */
    private static int[] positions(double start, double length, int count, int limit) {
        int[] positions = new int[count];
        for (int i = 0; i < count; i++) {
            double position = start + (i + 0.5) * length / count - 0.5;
            positions[i] = (int) Math.round(256 * Math.max(0, Math.min(limit - 1, position)));
        }
        return positions;
    }
}
