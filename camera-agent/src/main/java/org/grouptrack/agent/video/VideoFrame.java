package org.grouptrack.agent.video;

import org.jspecify.annotations.Nullable;

/**
 * One picture of a camera.
 *
 * @param number counted from 1; skips the frames that were corrupt or dropped
 * @param seconds since the start of a file, or since 1970 for a live stream; rises strictly
 * @param depth the depth of each of the picture's pixels, when the camera measures it
 */
public record VideoFrame(
        long number,
        double seconds,
        Picture picture,
        @Nullable DepthMap depth) {
    public VideoFrame(long number, double seconds, Picture picture) {
        this(number, seconds, picture, null);
    }
}
