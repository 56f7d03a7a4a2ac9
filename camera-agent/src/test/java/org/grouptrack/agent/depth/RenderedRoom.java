package org.grouptrack.agent.depth;

import java.awt.Color;
import java.util.List;
import java.util.Random;
import org.grouptrack.agent.video.DepthMap;
import org.grouptrack.agent.video.Picture;
import org.grouptrack.agent.video.VideoFrame;

/** A depth camera of known pose over a floor, with people made of balls, and a sensor's noise and holes. */
final class RenderedRoom {
    static final int WIDTH = 320;
    static final int HEIGHT = 240;
    static final Intrinsics LENS = new Intrinsics(265, 265, 160, 120);
    static final DepthCamera CAMERA = new DepthCamera(
            LENS, LENS, List.of(new Vec3(1, 0, 0), new Vec3(0, 1, 0), new Vec3(0, 0, 1)), Vec3.ZERO, 0.001);

    private static final double RANGE_METRES = 8;

    private final Vec3 right;
    private final Vec3 up;
    private final Vec3 forward;
    private final double heightMetres;
    private final Random random = new Random(1);
    private int number;

    /** Someone standing x to the right of the camera and y in front of it. */
    record Person(double x, double y, double tall, Color shirt) {}

    RenderedRoom(double pitchDegrees, double rollDegrees, double heightMetres) {
        double pitch = Math.toRadians(pitchDegrees);
        double roll = Math.toRadians(rollDegrees);
        this.up = new Vec3(Math.sin(roll) * Math.cos(pitch), -Math.cos(roll) * Math.cos(pitch), -Math.sin(pitch));
        this.right = new Vec3(Math.cos(roll), Math.sin(roll), 0);
        this.forward = up.cross(right);
        this.heightMetres = heightMetres;
    }

    CameraPose pose() {
        return new CameraPose(up, heightMetres);
    }

    /** The next frame, a fifth of a second after the last. */
    VideoFrame next(Person... people) {
        double[] depths = new double[WIDTH * HEIGHT];
        byte[] rgb = new byte[3 * depths.length];
        for (int i = 0; i < depths.length; i++) {
            double fall = -up.dot(LENS.point(i % WIDTH, i / WIDTH, 1));
            depths[i] = fall > 0 ? heightMetres / fall : Double.POSITIVE_INFINITY;
            paint(rgb, i, Color.GRAY);
        }
        for (Person person : people) {
            ball(depths, rgb, person, 0, person.tall - 0.11, 0.11, Color.PINK);
            for (double height = 0.12; height < person.tall - 0.3; height += 0.07) {
                Color colour = height > person.tall / 2 ? person.shirt : Color.DARK_GRAY;
                ball(depths, rgb, person, -0.1, height, 0.13, colour);
                ball(depths, rgb, person, 0.1, height, 0.13, colour);
            }
        }
        short[] millimetres = new short[depths.length];
        for (int i = 0; i < depths.length; i++) {
            if (depths[i] < RANGE_METRES && random.nextInt(100) > 0) {
                double noise = 0.005 * depths[i] * depths[i] * (random.nextFloat() - 0.5);
                millimetres[i] = (short) (1000 * (depths[i] + noise));
            }
        }
        number++;
        return new VideoFrame(
                number, number / 5.0, new Picture(WIDTH, HEIGHT, rgb), new DepthMap(WIDTH, HEIGHT, millimetres));
    }

    private void ball(
            double[] depths, byte[] rgb, Person person, double aside, double height, double radius, Color colour) {
        Vec3 centre =
                right.times(person.x + aside).plus(forward.times(person.y)).plus(up.times(height - heightMetres));
        if (centre.z() < 0.5) {
            return;
        }
        double reach = 1.5 * radius * LENS.focalX() / centre.z();
        for (int y = (int) Math.max(0, LENS.row(centre) - reach); y < Math.min(HEIGHT, LENS.row(centre) + reach); y++) {
            for (int x = (int) Math.max(0, LENS.column(centre) - reach);
                    x < Math.min(WIDTH, LENS.column(centre) + reach);
                    x++) {
                Vec3 ray = LENS.point(x, y, 1);
                double along = ray.dot(centre);
                double depth =
                        (along - Math.sqrt(along * along - ray.dot(ray) * (centre.dot(centre) - radius * radius)))
                                / ray.dot(ray);
                if (depth < depths[y * WIDTH + x]) {
                    depths[y * WIDTH + x] = depth;
                    paint(rgb, y * WIDTH + x, colour);
                }
            }
        }
    }

    private static void paint(byte[] rgb, int pixel, Color colour) {
        rgb[3 * pixel] = (byte) colour.getRed();
        rgb[3 * pixel + 1] = (byte) colour.getGreen();
        rgb[3 * pixel + 2] = (byte) colour.getBlue();
    }
}
