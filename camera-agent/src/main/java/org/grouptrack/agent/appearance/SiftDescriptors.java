package org.grouptrack.agent.appearance;

import boofcv.abst.feature.detdesc.ConfigCompleteSift;
import boofcv.abst.feature.detdesc.DetectDescribePoint;
import boofcv.factory.feature.detdesc.FactoryDetectDescribe;
import boofcv.struct.feature.TupleDesc_F64;
import boofcv.struct.image.GrayF32;
import georegression.struct.point.Point2D_F64;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.grouptrack.agent.video.Picture;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.core.domain.Box;

/**
 * SIFT descriptors of a person (Solera et al., 2017, VI-A), kept when their centre is on the person. Departures: they
 * come from a crop scaled to a fixed height, which costs a few milliseconds where a whole frame costs hundreds, and their
 * number is capped, the largest first, since those survive a change of camera best.
 */
final class SiftDescriptors {
    private static final int CROP_HEIGHT = 128;
    private static final int WIDEST_CROP = 128;
    private static final int LEAST_SIDE = 24;

    /** Gives a point near the box's edge its surroundings. */
    private static final double MARGIN = 1.15;

    /** Turns a unit-length descriptor into bytes, as VLFeat does. */
    private static final double BYTE_SCALE = 512;

    private final DetectDescribePoint<GrayF32, TupleDesc_F64> sift;

    /** Says which pixels of the picture show the person. */
    @FunctionalInterface
    interface Mask {
        boolean covers(int x, int y);
    }

    SiftDescriptors() {
        ConfigCompleteSift config = new ConfigCompleteSift();
        config.scaleSpace.sigma0 = 1.6f;
        config.scaleSpace.firstOctave = 0;
        config.scaleSpace.lastOctave = 1;
        config.detector.extract.radius = 1;
        config.detector.extract.threshold = 1;
        sift = FactoryDetectDescribe.sift(config, GrayF32.class);
    }

    /** The descriptors, one after another. */
    byte[] describe(Picture picture, Box box, Mask mask) {
        Box region = Box.around(box.centreX(), box.centreY(), MARGIN * box.width(), MARGIN * box.height());
        int width = (int) Math.max(LEAST_SIDE, Math.min(WIDEST_CROP, CROP_HEIGHT * box.width() / box.height()));

        GrayF32 grey = new GrayF32(width, CROP_HEIGHT);
        grey.data = picture.resample(region, width, CROP_HEIGHT).luma();
        sift.detect(grey);
        List<Integer> kept = IntStream.range(0, sift.getNumberOfFeatures())
                .filter(i -> {
                    Point2D_F64 point = sift.getLocation(i);
                    return mask.covers((int) (region.left() + (point.x + 0.5) * region.width() / width), (int)
                            (region.top() + (point.y + 0.5) * region.height() / CROP_HEIGHT));
                })
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -sift.getRadius(i)))
                .limit(MemberAppearance.MOST_SIFT)
                .toList();
        byte[] bytes = new byte[kept.size() * Appearance.SIFT_LENGTH];
        int at = 0;
        for (int i : kept) {
            for (double value : sift.getDescription(i).data) {
                bytes[at++] = (byte) Math.min(255, (int) (BYTE_SCALE * value));
            }
        }
        return bytes;
    }
}
