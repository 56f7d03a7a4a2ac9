package org.grouptrack.agent.video;

/**
 * Distances along a camera's axis, which must not be changed once handed over.
 *
 * @param millimetres unsigned, row by row; 0 where the sensor saw nothing
 */
public record DepthMap(int width, int height, short[] millimetres) {
    public DepthMap {
        if (width < 1 || height < 1 || millimetres.length != (long) width * height) {
            throw new IllegalArgumentException(
                    millimetres.length + " values are not a depth map of " + width + " by " + height);
        }
    }

    /** The depth of a pixel; 0 where there is none, and outside the map. */
    public double metres(int x, int y) {
        return x >= 0 && y >= 0 && x < width && y < height ? (millimetres[y * width + x] & 0xffff) / 1000.0 : 0;
    }
}
