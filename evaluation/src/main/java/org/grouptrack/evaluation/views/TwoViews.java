package org.grouptrack.evaluation.views;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.grouptrack.agent.calibration.CalibrationFit;
import org.grouptrack.agent.calibration.PointPair;
import org.grouptrack.agent.files.OutputFile;
import org.grouptrack.agent.video.FrameSource;
import org.grouptrack.agent.video.Picture;
import org.grouptrack.agent.video.VideoFrame;
import org.grouptrack.agent.video.VideoWriter;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.geometry.Lens;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.tracking.ImageSize;

/** Cuts a video into the cameras {@code left} and {@code right}, and writes the site that they make. */
public final class TwoViews {
    /** Each view's share of the width. The eighth between them is blind: three people wide in PETS. */
    private static final double VIEW_SHARE = 7 / 16.0;

    private static final double[] UNCHANGED = {1, 1, 1};

    /** The right camera's white balance is warmer, by these gains of red, green and blue. */
    private static final double[] WARMER = {1.15, 1, 0.8};

    /** Enough for a homography, and few enough to fit it at once. */
    private static final int CALIBRATION_POINTS = 300;

    private TwoViews() {}

    /**
     * Writes {@code left.mp4}, {@code right.mp4} and {@code site.yaml}, and returns the last. The truth calibrates the views.
     *
     * @param models the site file's entries for a detector and an embedder, such as {@code detector: a.onnx}
     */
    public static Path write(Path video, double fps, long frames, TruePeople truth, List<String> models, Path folder) {
        ImageSize whole;
        try (FrameSource source = FrameSource.open(video.toString(), OptionalDouble.of(fps))) {
            whole = source.next().orElseThrow().picture().size();
        }
        int width = 2 * (int) (whole.width() * VIEW_SHARE / 2);
        Box left = new Box(0, 0, width, whole.height() & ~1);
        Box right = new Box(whole.width() - width, 0, width, left.height());
        String site = "site: two-views\nground: shared\ncameras:\n" + camera("left", left, truth, models)
                + camera("right", right, truth, models);
        OutputFile.folder(folder);
        cut(video, fps, frames, left, UNCHANGED, folder.resolve("left.mp4"));
        cut(video, fps, frames, right, WARMER, folder.resolve("right.mp4"));
        OutputFile.text(folder.resolve("site.yaml"), writer -> writer.write(site));
        return folder.resolve("site.yaml");
    }

    private static String camera(String id, Box view, TruePeople truth, List<String> models) {
        List<PointPair> all = truth.feet().stream()
                .map(pair -> new PointPair(pair.pixel().minus(new Vec2(view.left(), 0)), pair.ground()))
                .filter(pair -> pair.pixel().x() >= 0 && pair.pixel().x() < view.width())
                .filter(pair -> pair.pixel().y() >= 0 && pair.pixel().y() < view.height())
                .toList();
        int step = Math.max(1, all.size() / CALIBRATION_POINTS);
        List<PointPair> some = IntStream.range(0, all.size() / step)
                .mapToObj(i -> all.get(i * step))
                .toList();
        try {
            StringBuilder yaml = new StringBuilder("  - id: " + id + "\n    source:\n      video: " + id + ".mp4\n");
            models.forEach(entry -> yaml.append("      " + entry + "\n"));
            return yaml + "    calibration:\n      size: [" + size(view).width() + ", "
                    + size(view).height() + "]\n      homography: "
                    + CalibrationFit.through(Lens.IDEAL, some, size(view))
                            .calibration()
                            .homography()
                            .entries() + "\n";
        } catch (IllegalArgumentException e) {
            throw new BadInputException("the truth does not calibrate the " + id + " view: " + e.getMessage());
        }
    }

    private static void cut(Path video, double fps, long frames, Box view, double[] gains, Path out) {
        OutputFile.viaPath(out, file -> {
            try (FrameSource source = FrameSource.open(video.toString(), OptionalDouble.of(fps));
                    VideoWriter writer = new VideoWriter(file, size(view), fps)) {
                for (Optional<VideoFrame> next = source.next();
                        next.isPresent() && next.get().number() <= frames;
                        next = source.next()) {
                    writer.write(tinted(
                            next.get()
                                    .picture()
                                    .resample(
                                            view, size(view).width(), size(view).height()),
                            gains));
                }
            }
        });
    }

    private static Picture tinted(Picture picture, double[] gains) {
        byte[] rgb = new byte[picture.rgb().length];
        for (int i = 0; i < rgb.length; i++) {
            rgb[i] = (byte) Math.min(255, (int) (gains[i % 3] * (picture.rgb()[i] & 0xff)));
        }
        return new Picture(picture.width(), picture.height(), rgb);
    }

    private static ImageSize size(Box view) {
        return new ImageSize((int) view.width(), (int) view.height());
    }
}
