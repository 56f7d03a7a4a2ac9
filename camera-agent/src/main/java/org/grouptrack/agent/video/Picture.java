package org.grouptrack.agent.video;

import java.awt.image.BufferedImage;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.tracking.ImageSize;

/**
 * A colour image, which must not be changed once handed over.
 *
 * @param rgb red, green and blue of each pixel in turn, row by row
 */
public record Picture(int width, int height, byte[] rgb) {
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
        int at = 0;
        for (int row : rows) {
            int down = row & 0xff;
            int upper = 3 * width * (row >> 8);
            int lower = down == 0 ? upper : upper + 3 * width;
            for (int column : columns) {
                int across = column & 0xff;
                int left = 3 * (column >> 8);
                int right = across == 0 ? left : left + 3;
                for (int c = 0; c < 3; c++) {
                    int top =
                            (rgb[upper + left + c] & 0xff) * (256 - across) + (rgb[upper + right + c] & 0xff) * across;
                    int low =
                            (rgb[lower + left + c] & 0xff) * (256 - across) + (rgb[lower + right + c] & 0xff) * across;
                    out[at++] = (byte) ((top * (256 - down) + low * down + 32768) >> 16);
                }
            }
        }
        return new Picture(newWidth, newHeight, out);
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

    /** This picture turned by 90 degrees counter-clockwise. */
    Picture turned() {
        byte[] out = new byte[rgb.length];
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                System.arraycopy(rgb, 3 * (y * width + x), out, 3 * ((width - 1 - x) * height + y), 3);
            }
        }
        return new Picture(height, width, out);
    }
}
