package org.grouptrack.agent.detector;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.grouptrack.agent.video.Picture;
import org.grouptrack.agent.video.VideoFrame;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.tracking.Detection;
import org.grouptrack.core.tracking.ImageSize;

/**
 * People by a YOLO model: scale to fit, pad with grey, run, decode, and suppress duplicates greedily. A box that shows
 * only background has its score squared: a sign or a bollard that the model half believes in then starts no track, and a
 * person whom it is sure of still does.
 */
final class OnnxDetector implements PersonDetector {
    private static final ImageSize USUAL_INPUT = new ImageSize(640, 640);
    private static final float PADDING = 114;

    /** Association uses weak boxes to follow half-hidden people; this is ByteTrack's floor. */
    private static final double LEAST_SCORE = 0.1;

    /** The overlap at which both families' reference code calls two boxes one person. */
    private static final double DUPLICATE_OVERLAP = 0.45;

    private final OnnxModel model;
    private final YoloLayout layout;
    private final ImageSize input;
    private final float[] planes;

    private OnnxDetector(OnnxModel model) {
        this.model = model;
        input = model.inputSize();
        planes = new float[3 * input.width() * input.height()];
        long[] shape = model.run(planes).shape();
        layout = YoloLayout.of(shape, input)
                .orElseThrow(() -> model.error("the model's output " + Arrays.toString(shape)
                        + " is neither YOLOX's [cells, 5 + classes] nor YOLOv8's [4 + classes, cells]"));
    }

    static OnnxDetector load(Path file) {
        OnnxModel model = OnnxModel.load(file, USUAL_INPUT);
        try {
            return new OnnxDetector(model);
        } catch (RuntimeException e) {
            model.close();
            throw e;
        }
    }

    @Override
    public List<Detection> detect(VideoFrame frame, Foreground foreground) {
        Picture picture = frame.picture();
        double scale = Math.min(input.width() / (double) picture.width(), input.height() / (double) picture.height());
        Picture fitted = picture.resample(picture.bounds(), fit(picture.width(), scale), fit(picture.height(), scale));
        int left = layout == YoloLayout.YOLOX ? 0 : (input.width() - fitted.width()) / 2;
        int top = layout == YoloLayout.YOLOX ? 0 : (input.height() - fitted.height()) / 2;
        fill(fitted, left, top);
        List<Detection> people = new ArrayList<>();
        for (Detection found : withoutDuplicates(layout.decode(model.run(planes), input, LEAST_SCORE))) {
            Box box = found.box();
            Box scaled = new Box(
                    (box.left() - left) / scale, (box.top() - top) / scale, box.width() / scale, box.height() / scale);
            people.add(
                    Detection.of(scaled, foreground.isStill(scaled) ? found.score() * found.score() : found.score()));
        }
        return people;
    }

    private static int fit(int length, double scale) {
        return (int) Math.max(1, Math.round(length * scale));
    }

    private void fill(Picture fitted, int left, int top) {
        float unit = layout == YoloLayout.YOLOX ? 1 : 1 / 255f;
        Arrays.fill(planes, PADDING * unit);
        byte[] rgb = fitted.rgb();
        for (int plane = 0; plane < 3; plane++) {
            int from = layout == YoloLayout.YOLOX ? 2 - plane : plane;
            for (int y = 0; y < fitted.height(); y++) {
                int to = (plane * input.height() + top + y) * input.width() + left;
                for (int x = 0; x < fitted.width(); x++, from += 3) {
                    planes[to + x] = (rgb[from] & 0xff) * unit;
                }
            }
        }
    }

    private static List<Detection> withoutDuplicates(List<Detection> candidates) {
        List<Detection> kept = new ArrayList<>();
        candidates.stream()
                .sorted(Comparator.comparingDouble(Detection::score).reversed())
                .forEachOrdered(next -> {
                    if (kept.stream().noneMatch(surer -> surer.box().overlap(next.box()) > DUPLICATE_OVERLAP)) {
                        kept.add(next);
                    }
                });
        return kept;
    }

    @Override
    public void close() {
        model.close();
    }
}
