package org.grouptrack.agent.depth;

import boofcv.alg.color.ColorLab;
import java.awt.Color;
import java.util.ArrayList;
import java.util.List;

/**
 * The part-based appearance of Liu et al. (4.2): the body above 0.9 m in blocks of 20 by 15 cm, each with a weighted HSV
 * histogram, a Lab histogram and its texture. Departure: the texture is one SIFT cell, eight gradient directions, since
 * the transform has fixed the scale and the rotation and a block has too few cells for sixteen.
 */
final class PartModel {
    private static final int BLOCK_COLUMNS = 8;
    private static final int BLOCK_ROWS = 6;
    private static final int UPPER_ROWS = 48;
    private static final int LEAST_CELLS = BLOCK_COLUMNS * BLOCK_ROWS / 4;

    private static final int HUES = 12;
    private static final int LEVELS = 8;
    private static final int DIRECTIONS = 8;
    private static final int LAB = HUES + 2 * LEVELS;
    private static final int TEXTURE = LAB + 3 * LEVELS;

    /** Clothes seldom go beyond this on Lab's two colour axes. */
    private static final double LAB_REACH = 40;

    private PartModel() {}

    static Parts of(MetricImage image) {
        List<float[]> blocks = new ArrayList<>();
        for (int top = 0; top < UPPER_ROWS; top += BLOCK_ROWS) {
            for (int left = 0; left < MetricImage.COLUMNS; left += BLOCK_COLUMNS) {
                blocks.add(block(image, left, top));
            }
        }
        return new Parts(blocks);
    }

    private static float[] block(MetricImage image, int left, int top) {
        float[] bins = new float[TEXTURE + DIRECTIONS];
        int cells = 0;
        for (int row = top; row < top + BLOCK_ROWS; row++) {
            for (int column = left; column < left + BLOCK_COLUMNS; column++) {
                if (image.has(column, row)) {
                    cells++;
                    addColour(image, column, row, bins);
                    image.addGradient(column, row, bins, TEXTURE, DIRECTIONS);
                }
            }
        }
        return cells < LEAST_CELLS ? Parts.UNSEEN : Parts.balanced(bins, LAB, TEXTURE, bins.length);
    }

    private static void addColour(MetricImage image, int column, int row, float[] bins) {
        int red = image.value(column, row, 0);
        int green = image.value(column, row, 1);
        int blue = image.value(column, row, 2);
        // Cells near the body's axis weigh most, as in Farenzena et al.; the outer ones may be background.
        float weight = (float) Math.exp(-2 * Math.pow((column + 0.5) / (MetricImage.COLUMNS / 2.0) - 1, 2));
        float[] hsv = Color.RGBtoHSB(red, green, blue, null);
        bins[Math.round(hsv[0] * HUES) % HUES] += weight * hsv[1];
        addLevel(bins, HUES, hsv[1], weight);
        addLevel(bins, HUES + LEVELS, hsv[2], weight);
        double[] lab = new double[3];
        ColorLab.rgbToLab(red, green, blue, lab);
        addLevel(bins, LAB, lab[0] / 100, 1);
        addLevel(bins, LAB + LEVELS, 0.5 + lab[1] / (2 * LAB_REACH), 1);
        addLevel(bins, LAB + 2 * LEVELS, 0.5 + lab[2] / (2 * LAB_REACH), 1);
    }

    /** Shares a weight between the two bins nearest to a level from 0 to 1. */
    private static void addLevel(float[] bins, int first, double level, float weight) {
        float position = (float) Math.max(0, Math.min(1, level)) * (LEVELS - 1);
        int lower = Math.min(LEVELS - 2, (int) position);
        bins[first + lower] += weight * (lower + 1 - position);
        bins[first + lower + 1] += weight * (position - lower);
    }
}
