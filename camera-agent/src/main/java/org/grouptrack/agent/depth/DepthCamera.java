package org.grouptrack.agent.depth;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.grouptrack.agent.files.TextFile;
import org.grouptrack.agent.video.DepthMap;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.tracking.ImageSize;

/**
 * A colour camera and a depth camera side by side: X_colour = R X_depth + T.
 *
 * @param rotation the rows of R
 * @param metresPerUnit what one step of the depth images' values measures
 */
record DepthCamera(Intrinsics colour, Intrinsics depth, List<Vec3> rotation, Vec3 translation, double metresPerUnit) {
    private static final int LONGEST_FILE = 1 << 20;
    private static final List<Vec3> NO_ROTATION = List.of(new Vec3(1, 0, 0), new Vec3(0, 1, 0), new Vec3(0, 0, 1));

    /** The two lenses of one device are closer than this; a longer T is in millimetres. */
    private static final double LONGEST_BASELINE_METRES = 1;

    /** Reads {@code Krgb}; and, unless depth is registered already, {@code Kdepth}, {@code R} and {@code T}. */
    static DepthCamera read(Path file) {
        try {
            JsonNode root = new ObjectMapper().readTree(TextFile.readAll(file, LONGEST_FILE));
            Intrinsics colour = intrinsics(root, "Krgb");
            return new DepthCamera(
                    colour,
                    root.has("Kdepth") ? intrinsics(root, "Kdepth") : colour,
                    root.has("R") ? rotation(numbers(root, "R", 9)) : NO_ROTATION,
                    root.has("T") ? translation(numbers(root, "T", 3)) : Vec3.ZERO,
                    root.has("depthScale") ? scale(numbers(root, "depthScale", 1)[0]) : 0.001);
        } catch (JsonProcessingException e) {
            JsonLocation where = e.getLocation();
            throw BadInputException.at(file, where == null ? 1 : where.getLineNr(), "not valid JSON");
        } catch (IllegalArgumentException e) {
            throw BadInputException.in(file, String.valueOf(e.getMessage()));
        }
    }

    private static Intrinsics intrinsics(JsonNode root, String key) {
        double[] k = numbers(root, key, 9);
        if (!(k[0] >= 1 && k[4] >= 1 && k[6] == 0 && k[7] == 0)) {
            throw new IllegalArgumentException(key + " must be [[fx, 0, cx], [0, fy, cy], [0, 0, 1]], in pixels");
        }
        return new Intrinsics(k[0], k[4], k[2], k[5]);
    }

    private static List<Vec3> rotation(double[] r) {
        List<Vec3> rows = List.of(new Vec3(r[0], r[1], r[2]), new Vec3(r[3], r[4], r[5]), new Vec3(r[6], r[7], r[8]));
        for (int i = 0; i < 3; i++) {
            Vec3 expected = rows.get((i + 1) % 3).cross(rows.get((i + 2) % 3));
            if (!(expected.distanceTo(rows.get(i)) < 0.02 && expected.length() > 0.5)) {
                throw new IllegalArgumentException("R is not a rotation");
            }
        }
        return rows;
    }

    private static Vec3 translation(double[] t) {
        Vec3 translation = new Vec3(t[0], t[1], t[2]);
        if (translation.length() > LONGEST_BASELINE_METRES) {
            throw new IllegalArgumentException(
                    "T must be in metres, but is " + Math.round(translation.length()) + " long");
        }
        return translation;
    }

    private static double scale(double metresPerUnit) {
        if (!(metresPerUnit > 0 && metresPerUnit <= 0.1)) {
            throw new IllegalArgumentException(
                    "depthScale must be metres per unit, such as 0.001, but is " + metresPerUnit);
        }
        return metresPerUnit;
    }

    /** The numbers under a key, in rows or not. */
    private static double[] numbers(JsonNode root, String key, int count) {
        List<JsonNode> leaves = new ArrayList<>();
        collect(root.path(key), leaves);
        if (leaves.size() != count || !leaves.stream().allMatch(n -> n.isNumber() && Double.isFinite(n.asDouble()))) {
            throw new IllegalArgumentException(key + " needs " + (count == 1 ? "a number" : count + " numbers"));
        }
        return leaves.stream().mapToDouble(JsonNode::asDouble).toArray();
    }

    private static void collect(JsonNode node, List<JsonNode> leaves) {
        if (node.isArray()) {
            node.forEach(child -> collect(child, leaves));
        } else {
            leaves.add(node);
        }
    }

    /**
     * The depth of each colour pixel. Every measured point is moved into the colour camera and painted over the pixels
     * that it covers there; where two land together, the nearer hides the other.
     */
    DepthMap register(DepthMap raw, ImageSize size) {
        short[] registered = new short[size.width() * size.height()];
        int side = (int) Math.min(8, Math.ceil(colour.focalX() / depth.focalX()));
        for (int y = 0; y < raw.height(); y++) {
            for (int x = 0; x < raw.width(); x++) {
                int value = raw.millimetres()[y * raw.width() + x] & 0xffff;
                if (value != 0) {
                    paint(registered, size, toColour(depth.point(x, y, value * metresPerUnit)), side);
                }
            }
        }
        return new DepthMap(size.width(), size.height(), registered);
    }

    private Vec3 toColour(Vec3 point) {
        return new Vec3(
                        rotation.get(0).dot(point),
                        rotation.get(1).dot(point),
                        rotation.get(2).dot(point))
                .plus(translation);
    }

    private void paint(short[] registered, ImageSize size, Vec3 point, int side) {
        long millimetres = Math.round(1000 * point.z());
        if (millimetres <= 0 || millimetres > 0xffff) {
            return;
        }
        int left = (int) Math.floor(colour.column(point) + 1 - side / 2.0);
        int top = (int) Math.floor(colour.row(point) + 1 - side / 2.0);
        for (int y = Math.max(0, top); y < Math.min(size.height(), top + side); y++) {
            for (int x = Math.max(0, left); x < Math.min(size.width(), left + side); x++) {
                int held = registered[y * size.width() + x] & 0xffff;
                if (held == 0 || millimetres < held) {
                    registered[y * size.width() + x] = (short) millimetres;
                }
            }
        }
    }

    /** The highest row of the colour image that the depth camera sees too. */
    double topRow() {
        return Math.max(0, colour.row(toColour(depth.point(depth.centreX(), 0, 3))));
    }
}
