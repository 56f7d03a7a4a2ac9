package org.grouptrack.agent.depth;

import java.util.stream.DoubleStream;
import org.grouptrack.agent.video.Picture;

/** How a person looks to a depth camera from one side: the part-based model and the two views of the depth histogram. */
record DepthLook(Parts blocks, Parts front, Parts plan) {
    /** A model remembers about its last five sightings. */
    private static final float LEARNING_SHARE = 0.2f;

    static DepthLook of(Body body, Picture picture, CameraPose pose) {
        MetricImage image = new MetricImage(body, picture, pose);
        return new DepthLook(PartModel.of(image), DepthHistogram.front(image), DepthHistogram.plan(body, pose));
    }

    /** From 0 to 1. The two papers' descriptors count equally, or one alone when the other has nothing to compare. */
    double similarity(DepthLook other) {
        return mean(blocks.similarity(other.blocks), mean(front.similarity(other.front), plan.similarity(other.plan)));
    }

    DepthLook updatedWith(DepthLook newer) {
        return new DepthLook(
                blocks.blend(newer.blocks, LEARNING_SHARE),
                front.blend(newer.front, LEARNING_SHARE),
                plan.blend(newer.plan, LEARNING_SHARE));
    }

    private static double mean(double... values) {
        return DoubleStream.of(values).filter(Double::isFinite).average().orElse(Double.NaN);
    }
}
