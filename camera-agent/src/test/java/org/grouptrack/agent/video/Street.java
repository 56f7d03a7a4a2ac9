package org.grouptrack.agent.video;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacv.FFmpegFrameRecorder;
import org.bytedeco.javacv.Frame;
import org.grouptrack.agent.video.internal.Ffmpeg;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.tracking.ImageSize;

/** A rendered street in perspective, with sensor noise, and people who have heads, patterned shirts, legs and shadows. */
public final class Street {
    public static final ImageSize SIZE = new ImageSize(320, 240);

    private Street() {}

    /** Someone whose feet are at a pixel. */
    public record Walker(double x, double foot, Color shirt, Color trousers) {
        public Box box() {
            double tall = 0.3 * foot + 10;
            return Box.around(x, foot - tall / 2, 0.35 * tall, tall);
        }
    }

    public static Walker walker(double x, double foot, Color shirt) {
        return new Walker(x, foot, shirt, new Color(30, 30, 60));
    }

    /** The street with some people, the farthest first, under an exposure of which 1 is normal. */
    public static Picture picture(int seed, double exposure, List<Walker> people) {
        BufferedImage image = new BufferedImage(SIZE.width(), SIZE.height(), BufferedImage.TYPE_INT_RGB);
        Graphics2D g = image.createGraphics();
        g.setColor(new Color(150, 150, 145));
        g.fillRect(0, 0, SIZE.width(), SIZE.height());
        g.setColor(new Color(90, 140, 70));
        g.fillRect(0, 0, SIZE.width(), 110);
        people.forEach(person -> draw(g, person));
        g.dispose();
        Picture picture = Picture.of(image);
        Random noise = new Random(seed);
        byte[] rgb = picture.rgb();
        for (int i = 0; i < rgb.length; i++) {
            rgb[i] = (byte) Math.max(0, Math.min(255, (int) (exposure * (rgb[i] & 0xff)) + noise.nextInt(8) - 4));
        }
        return picture;
    }

    /** Writes a clip at 10 frames a second of one person who walks to the right at 4 pixels a frame. */
    public static Path clip(Path file, int frames) {
        try (VideoWriter writer = new VideoWriter(file, SIZE, 10)) {
            for (int i = 0; i < frames; i++) {
                writer.write(picture(i, 1, List.of(walker(4 * i - 15, 200, Color.RED))));
            }
        }
        return file;
    }

    private static void draw(Graphics2D g, Walker person) {
        double tall = person.box().height();
        double top = person.box().top();
        g.setColor(new Color(0, 0, 0, 70));
        g.fill(new Ellipse2D.Double(person.x, person.foot - 0.08 * tall, 0.8 * tall, 0.14 * tall));
        g.setColor(new Color(70, 45, 30));
        g.fill(new Ellipse2D.Double(person.x - 0.06 * tall, top, 0.12 * tall, 0.17 * tall));
        g.setColor(person.shirt);
        g.fill(new Rectangle2D.Double(person.x - 0.15 * tall, top + 0.15 * tall, 0.3 * tall, 0.38 * tall));
        g.setColor(person.shirt.darker().darker());
        g.fill(new Ellipse2D.Double(person.x - 0.1 * tall, top + 0.22 * tall, 0.09 * tall, 0.09 * tall));
        g.fill(new Rectangle2D.Double(person.x + 0.02 * tall, top + 0.36 * tall, 0.08 * tall, 0.1 * tall));
        g.setColor(person.trousers);
        g.fill(new Rectangle2D.Double(person.x - 0.12 * tall, top + 0.52 * tall, 0.1 * tall, 0.48 * tall));
        g.fill(new Rectangle2D.Double(person.x + 0.02 * tall, top + 0.52 * tall, 0.1 * tall, 0.48 * tall));
    }

    /** Writes frames of {@link #clip} as MPEG-TS, at another size, and with pixels that are so many times as wide as high. */
    public static Path transportStream(Path file, int from, int to, ImageSize size, double pixelAspect)
            throws IOException {
        Ffmpeg.load();
        try (FFmpegFrameRecorder recorder = new FFmpegFrameRecorder(file.toFile(), size.width(), size.height(), 0)) {
            recorder.setFormat("mpegts");
            recorder.setVideoCodecName("libopenh264");
            recorder.setFrameRate(10);
            recorder.setGopSize(5);
            recorder.setVideoBitrate(1_000_000);
            recorder.setAspectRatio(pixelAspect);
            recorder.start();
            for (int i = from; i < to; i++) {
                Picture picture = picture(i, 1, List.of(walker(4 * i - 15, 200, Color.RED)));
                recorder.recordImage(
                        SIZE.width(),
                        SIZE.height(),
                        Frame.DEPTH_UBYTE,
                        3,
                        3 * SIZE.width(),
                        avutil.AV_PIX_FMT_RGB24,
                        ByteBuffer.wrap(picture.rgb()));
            }
        }
        return file;
    }
}
