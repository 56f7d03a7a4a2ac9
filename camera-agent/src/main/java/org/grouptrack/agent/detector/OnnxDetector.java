package org.grouptrack.agent.detector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.grouptrack.agent.video.Picture;
import org.grouptrack.agent.video.VideoFrame;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.tracking.Detection;
import org.grouptrack.core.tracking.ImageSize;

/**
 * People by a YOLO model, which is run on a {@link Mosaic} of the regions that need {@link Attention}, and not at all when
 * there are none. It sees the whole picture when there is no background to compare with, and every few seconds beside the
 * regions, for anyone whom they have missed.
 */
final class OnnxDetector implements PersonDetector {
    private static final double SWEEP_SECONDS = 10;

    private final DetectorModel model;
    private final ImageSize input;
    private final float[] planes;
    private final Attention attention = new Attention();
    private double sweptSeconds = Double.NEGATIVE_INFINITY;

    OnnxDetector(DetectorModel model) {
        this.model = model;
        input = model.input();
        planes = new float[3 * input.width() * input.height()];
    }

    @Override
    public List<Detection> detect(VideoFrame frame, Foreground foreground) {
        Picture picture = frame.picture();
        Box bounds = picture.bounds();
        List<Box> regions =
                foreground.isKnown() ? attention.regions(foreground, bounds, frame.seconds()) : List.of(bounds);
        if (regions.isEmpty()) {
            return List.of();
        }
        Mosaic whole = Mosaic.whole(bounds, input, model.isCentred());
        Mosaic mosaic = foreground.isKnown() ? Mosaic.of(regions, bounds, input, model.isCentred()) : whole;
        List<Detection> found = look(picture, mosaic);
        if (mosaic.isWhole()) {
            sweptSeconds = frame.seconds();
        } else if (frame.seconds() - sweptSeconds >= SWEEP_SECONDS) {
            sweptSeconds = frame.seconds();
            look(picture, whole).stream()
                    .filter(other -> regions.stream().noneMatch(region -> region.intersection(other.box()) > 0))
                    .forEach(found::add);
        }
        return attention.weigh(found, foreground.isKnown() ? regions : List.of(), foreground, frame.seconds());
    }

    private List<Detection> look(Picture picture, Mosaic mosaic) {
        int area = input.width() * input.height();
        for (int plane = 0; plane < 3; plane++) {
            float padding = model.levels().values(plane)[DetectorModel.PADDING_LEVEL];
            Arrays.fill(planes, plane * area, (plane + 1) * area, padding);
        }
        for (Mosaic.Tile tile : mosaic.tiles()) {
            Box place = tile.place();
            fill(picture.resample(tile.region(), (int) place.width(), (int) place.height()), (int) place.left(), (int)
                    place.top());
        }
        List<Detection> people = new ArrayList<>();
        for (Detection found : model.people(planes)) {
            mosaic.inPicture(found.box()).ifPresent(box -> people.add(Detection.of(box, found.score())));
        }
        return people;
    }

    private void fill(Picture tile, int left, int top) {
        byte[] rgb = tile.rgb();
        for (int plane = 0; plane < 3; plane++) {
            float[] values = model.levels().values(plane);
            int from = model.levels().colour(plane);
            for (int y = 0; y < tile.height(); y++) {
                int to = (plane * input.height() + top + y) * input.width() + left;
                for (int x = 0; x < tile.width(); x++, from += 3) {
                    planes[to + x] = values[rgb[from] & 0xff];
                }
            }
        }
    }

    @Override
    public void close() {
        model.close();
    }
}
