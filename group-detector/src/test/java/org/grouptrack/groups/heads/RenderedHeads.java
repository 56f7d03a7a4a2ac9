package org.grouptrack.groups.heads;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Heads drawn as spheres with hair, a face and eyes, in random shades, sizes and places, with noise. */
final class RenderedHeads {
    private RenderedHeads() {}

    static List<LabelledCrop> labelled(int count, Random random) {
        return Stream.generate(() -> random.nextDouble(360))
                .limit(count)
                .map(degrees -> new LabelledCrop(facing(degrees, random), degrees))
                .toList();
    }

    static HeadCrop facing(double degrees, Random random) {
        double right = Math.cos(Math.toRadians(degrees));
        double nearer = -Math.sin(Math.toRadians(degrees));
        double radius = random.nextDouble(8, 10.5);
        double centreX = 11.5 + random.nextGaussian();
        double centreY = 11.5 + random.nextGaussian();
        double background = random.nextDouble(40, 220);
        double hair = random.nextDouble(10, 80);
        double skin = random.nextDouble(100, 220);
        float[] pixels = new float[HeadCrop.SIDE * HeadCrop.SIDE];
        for (int i = 0; i < pixels.length; i++) {
            double x = (i % HeadCrop.SIDE - centreX) / radius;
            double y = (Math.floorDiv(i, HeadCrop.SIDE) - centreY) / radius;
            double shade = background;
            if (x * x + y * y < 1) {
                double z = Math.sqrt(1 - x * x - y * y);
                double forward = x * right + z * nearer;
                double sideways = Math.abs(x * nearer - z * right);
                boolean eye = forward > 0 && Math.hypot(sideways - 0.35, y + 0.1) < 0.15;
                shade = forward + 0.7 * y > 0.1 && !eye ? skin : hair;
            }
            pixels[i] = (float) (shade + 8 * random.nextGaussian());
        }
        return HeadCrop.of(pixels);
    }
}
