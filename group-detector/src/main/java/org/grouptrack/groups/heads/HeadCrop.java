package org.grouptrack.groups.heads;

/** A small grey picture of a head. It stays in the agent. */
public final class HeadCrop {
    /** The width and the height in pixels: about what a surveillance camera gives a head. */
    public static final int SIDE = 24;

    private final float[] brightness;

    private HeadCrop(float[] brightness) {
        this.brightness = brightness;
    }

    /** Takes the brightness of each pixel, row by row, on any scale. */
    public static HeadCrop of(float[] brightness) {
        if (brightness.length != SIDE * SIDE) {
            throw new IllegalArgumentException("a head crop has " + SIDE * SIDE + " pixels, not " + brightness.length);
        }
        return new HeadCrop(brightness.clone());
    }

    /** Beyond the border the nearest pixel repeats. */
    float at(int x, int y) {
        return brightness[Math.max(0, Math.min(SIDE - 1, y)) * SIDE + Math.max(0, Math.min(SIDE - 1, x))];
    }

    HeadCrop mirrored() {
        float[] flipped = new float[brightness.length];
        for (int i = 0; i < flipped.length; i++) {
            flipped[i] = at(SIDE - 1 - i % SIDE, i / SIDE);
        }
        return new HeadCrop(flipped);
    }
}
