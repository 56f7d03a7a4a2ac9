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
 * People by a YOLO model: scale to fit, pad with grey, and run it. A box that shows
 * only background has its score squared: a sign or a bollard that the model half believes in then starts no track, and a
 * person whom it is sure of still does.
 */
final class OnnxDetector implements PersonDetector {
    private final DetectorModel model;
    private final ImageSize input;
    private final float[] planes;

    OnnxDetector(DetectorModel model) {
        this.model = model;
        input = model.input();
        planes = new float[3 * input.width() * input.height()];
    }

    @Override
    public List<Detection> detect(VideoFrame frame, Foreground foreground) {
        Picture picture = frame.picture();
        double scale = Math.min(input.width() / (double) picture.width(), input.height() / (double) picture.height());
        Picture fitted = picture.resample(picture.bounds(), fit(picture.width(), scale), fit(picture.height(), scale));
        int left = model.isCentred() ? (input.width() - fitted.width()) / 2 : 0;
        int top = model.isCentred() ? (input.height() - fitted.height()) / 2 : 0;
        fill(fitted, left, top);
        List<Detection> people = new ArrayList<>();
        for (Detection found : model.people(planes)) {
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
        byte[] rgb = fitted.rgb();
        int area = input.width() * input.height();
        for (int plane = 0; plane < 3; plane++) {
            float[] values = model.levels().values(plane);
            Arrays.fill(planes, plane * area, (plane + 1) * area, values[DetectorModel.PADDING_LEVEL]);
            int from = model.levels().colour(plane);
            for (int y = 0; y < fitted.height(); y++) {
                int to = (plane * input.height() + top + y) * input.width() + left;
                for (int x = 0; x < fitted.width(); x++, from += 3) {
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
