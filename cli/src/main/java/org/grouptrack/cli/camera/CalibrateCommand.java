package org.grouptrack.cli.camera;

import java.awt.image.BufferedImage;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.imageio.ImageIO;
import org.grouptrack.agent.calibration.CalibrationFaults;
import org.grouptrack.agent.calibration.CalibrationFit;
import org.grouptrack.agent.calibration.PointPair;
import org.grouptrack.agent.files.CsvTable;
import org.grouptrack.agent.files.OutputFile;
import org.grouptrack.agent.footage.FootageSettings;
import org.grouptrack.agent.render.GroundGrid;
import org.grouptrack.agent.video.Picture;
import org.grouptrack.cli.internal.FirstFrame;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.geometry.Lens;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.site.Calibration;
import org.grouptrack.core.tracking.ImageSize;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Fits a camera's calibration to point pairs. */
@Command(
        name = "calibrate",
        description = "Fits the map from a camera's pixels to the ground, and prints it as a site file's calibration.",
        footer = {"", "Example:", "  grouptrack calibrate points.csv --frame gate.mp4 --grid grid.png"})
final class CalibrateCommand implements Runnable {
    private static final Pattern SIZE = Pattern.compile("([1-9]\\d{0,4})[xX]([1-9]\\d{0,4})");

    /** Keeps millimetres when the ground is in map coordinates of seven digits. */
    private static final MathContext DIGITS = new MathContext(13);

    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "POINTS.csv",
            description = "Columns u,v,x,y: a pixel from the top left, and its place on the ground in metres.")
    private Path points;

    @Option(
            names = "--frame",
            paramLabel = "SOURCE",
            description = "The image, video or RTSP address that the pixels were read from.")
    private @Nullable String frame;

    @Option(names = "--size", paramLabel = "WxH", description = "The image's size, when there is no --frame.")
    private @Nullable String size;

    @Option(names = "--distortion", description = "Also fit the lens's radial distortion; needs 6 points, better 12.")
    private boolean distortion;

    @Option(names = "--grid", paramLabel = "FILE", description = "Draw the ground grid on the frame, as PNG or JPEG.")
    private @Nullable Path grid;

    @Option(names = "--out", paramLabel = "FILE", description = "Write the calibration here, not to standard output.")
    private @Nullable Path out;

    @Override
    public void run() {
        if ((frame == null) == (size == null) || (grid != null && frame == null)) {
            throw new BadInputException("calibrate needs either --frame or --size, and --grid needs --frame");
        }
        Optional<Picture> picture =
                Optional.ofNullable(frame).map(FootageSettings::of).map(FirstFrame::of);
        ImageSize imageSize = picture.map(Picture::size).orElseGet(this::statedSize);
        List<PointPair> pairs = readPairs(imageSize);
        CalibrationFit fit = fit(pairs, imageSize);
        if (grid != null) {
            writeGrid(
                    grid,
                    GroundGrid.draw(picture.orElseThrow(), fit.calibration().groundPlane(), pairs));
        }
        String yaml = yaml(fit);
        if (out != null) {
            OutputFile.text(out, writer -> writer.write(yaml));
        } else {
            spec.commandLine().getOut().print(yaml);
            spec.commandLine().getOut().flush();
        }
        report(fit, pairs);
    }

    private ImageSize statedSize() {
        Matcher sides = SIZE.matcher(String.valueOf(size));
        if (!sides.matches()) {
            throw new BadInputException("--size needs the form 1920x1080, but is '" + size + "'");
        }
        return new ImageSize(Integer.parseInt(sides.group(1)), Integer.parseInt(sides.group(2)));
    }

    private List<PointPair> readPairs(ImageSize imageSize) {
        List<PointPair> pairs = new ArrayList<>();
        try (CsvTable table = CsvTable.open(points, "u", "v", "x", "y")) {
            while (table.next()) {
                Vec2 pixel = new Vec2(table.number("u"), table.number("v"));
                try {
                    CalibrationFit.requireInside(pixel, imageSize);
                } catch (IllegalArgumentException e) {
                    throw table.error(String.valueOf(e.getMessage()));
                }
                pairs.add(new PointPair(pixel, new Vec2(table.number("x"), table.number("y"))));
            }
        }
        return pairs;
    }

    private CalibrationFit fit(List<PointPair> pairs, ImageSize imageSize) {
        try {
            CalibrationFit fit = distortion
                    ? CalibrationFit.withDistortion(pairs, imageSize)
                    : CalibrationFit.through(Lens.IDEAL, pairs, imageSize);
            return fit.requireConsistent();
        } catch (IllegalArgumentException e) {
            throw BadInputException.in(points, String.valueOf(e.getMessage()));
        }
    }

    private static void writeGrid(Path file, BufferedImage image) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        if (!name.matches("(?s).*\\.(png|jpe?g)")) {
            throw BadInputException.in(file, "the grid's name must end in .png or .jpg");
        }
        OutputFile.viaPath(file, path -> ImageIO.write(image, name.endsWith("png") ? "png" : "jpg", path.toFile()));
    }

    private void report(CalibrationFit fit, List<PointPair> pairs) {
        PrintWriter err = spec.commandLine().getErr();
        err.println("point        u        v   error");
        for (int i = 0; i < pairs.size(); i++) {
            Vec2 pixel = pairs.get(i).pixel();
            err.printf(
                    Locale.ROOT,
                    "%5d %8.1f %8.1f %7.3f m%n",
                    i + 1,
                    pixel.x(),
                    pixel.y(),
                    fit.errorMetres(pairs.get(i)));
        }
        err.println(errors(fit));
        CalibrationFaults.ofMatrix(fit.calibration()).ifPresent(fault -> err.println("warning: " + fault));
        err.flush();
    }

    private static String errors(CalibrationFit fit) {
        String fitted = String.format(Locale.ROOT, "error %.3f m RMS", fit.rmsMetres());
        return fit.heldOutMetres().stream()
                .mapToObj(
                        metres -> String.format(Locale.ROOT, "%s; %.3f m at a point left out (median)", fitted, metres))
                .findFirst()
                .orElse(fitted + ", which says little: add points, so that some can be left out as a check");
    }

    private static String yaml(CalibrationFit fit) {
        Calibration calibration = fit.calibration();
        StringBuilder yaml = new StringBuilder("calibration:  # " + errors(fit) + "\n");
        yaml.append("  size: [" + calibration.size().width() + ", "
                + calibration.size().height() + "]\n");
        yaml.append("  homography:\n");
        for (int row = 0; row < 3; row++) {
            yaml.append(calibration.homography().entries().subList(3 * row, 3 * row + 3).stream()
                    .map(CalibrateCommand::number)
                    .collect(Collectors.joining(", ", "    - [", "]\n")));
        }
        Lens lens = calibration.lens();
        if (!lens.isIdeal()) {
            yaml.append("  lens: {focal: " + number(lens.focal()) + ", k1: " + number(lens.k1()) + ", k2: "
                    + number(lens.k2()) + "}\n");
        }
        return yaml.toString();
    }

    private static String number(double value) {
        return BigDecimal.valueOf(value).round(DIGITS).stripTrailingZeros().toPlainString();
    }
}
