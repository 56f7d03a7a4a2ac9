package org.grouptrack.agent.depth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import org.grouptrack.agent.depth.RenderedRoom.Person;
import org.grouptrack.agent.detector.Background;
import org.grouptrack.agent.detector.Foreground;
import org.grouptrack.agent.footage.Footage;
import org.grouptrack.agent.footage.FootageSettings;
import org.grouptrack.agent.footage.PublicData;
import org.grouptrack.agent.video.DepthMap;
import org.grouptrack.agent.video.VideoFrame;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PitchTest {
    @ParameterizedTest
    @CsvSource({"0, 0, 1.5", "12, 3, 2.2", "25, -4, 2.6", "40, 0, 3.4", "55, 2, 4.5"})
    void isWithinTwoDegreesOnRenderedScenes(double pitch, double roll, double height) {
        RenderedRoom room = new RenderedRoom(pitch, roll, height);
        DepthDetector detector = new DepthDetector(RenderedRoom.LENS);
        DepthDescriber describer = new DepthDescriber(RenderedRoom.CAMERA);
        VideoFrame empty = room.next();
        Foreground unused = new Background().subtract(empty.picture(), 0);
        detector.detect(empty, unused);
        for (int pass = 0; pass < 2; pass++) {
            for (int step = 0; step < 18; step++) {
                double walked = 0.24 * step;
                double bob = 0.02 * Math.sin(2.3 * step);
                VideoFrame frame = room.next(
                        new Person(-0.9 + 0.1 * pass * walked, 1.3 + walked, 1.62 + 0.1 * pass + bob, Color.RED),
                        new Person(0.9 - 0.1 * pass * walked, 5.5 - walked, 1.8 - 0.1 * pass - bob, Color.BLUE));
                describer.describe(frame, detector.detect(frame, unused));
            }
        }
        CameraPose pose = describer.pose().orElseThrow();
        System.out.printf("rendered pitch %.1f, estimated %.2f%n", pitch, pose.pitchDegrees());
        assertThat(pose.pitchDegrees()).isCloseTo(pitch, within(2.0));
        assertThat(pose.heightMetres()).isCloseTo(height, within(0.2));
    }

    @Test
    void ignoresPeopleOnStairs() {
        PitchEstimator estimator = new PitchEstimator();
        for (int step = 0; step < 40; step++) {
            List<Vec3> heads =
                    new ArrayList<>(List.of(new Vec3(-2, 0, 1 + 0.2 * step), new Vec3(0, 0.1, 9 - 0.2 * step)));
            heads.add(new Vec3(3, -0.1 * step, 1 + 0.2 * step));
            estimator.observe(heads);
        }
        assertThat(estimator.pose().orElseThrow().pitchDegrees()).isCloseTo(0, within(0.1));
    }

    @Test
    void givesNoPitchWhileEveryoneWalksAcrossTheView() {
        PitchEstimator estimator = new PitchEstimator();
        Random random = new Random(1);
        for (int step = 0; step < 200; step++) {
            estimator.observe(
                    List.of(new Vec3(step % 20 * 0.2, 0.01 * random.nextGaussian(), 3 + 0.01 * random.nextGaussian())));
        }
        assertThat(estimator.pose()).isEmpty();
    }

    @Test
    void isWithinFiveDegreesOfTheDesksInARealRoom() {
        Path folder = PublicData.path("rgbd");
        double heads = Footage.pose(FootageSettings.of(folder.toString()))
                .orElseThrow()
                .pitchDegrees();
        double desks = deskPitch(folder);
        System.out.printf("pitch by heads %.2f, by desks %.2f%n", heads, desks);
        assertThat(heads).isCloseTo(desks, within(5.0));
    }

    /** The dominant plane among the bright pixels of the two nearest desk tops, in the empty first frame. */
    private static double deskPitch(Path folder) {
        Intrinsics lens = DepthCamera.read(folder.resolve("camera.json")).colour();
        List<Vec3> points = new ArrayList<>();
        try (RgbdFolder frames = RgbdFolder.open(folder, OptionalDouble.empty())) {
            VideoFrame first = frames.next().orElseThrow();
            DepthMap depth = first.depth();
            for (int[] desk : new int[][] {{320, 255, 620, 345}, {260, 180, 520, 212}}) {
                for (int y = desk[1]; y < desk[3]; y += 2) {
                    for (int x = desk[0]; x < desk[2]; x += 2) {
                        if (depth.metres(x, y) > 0 && first.picture().value(x, y, 1) > 140) {
                            points.add(lens.point(x, y, depth.metres(x, y)));
                        }
                    }
                }
            }
        }
        Random random = new Random(1);
        Vec3 best = Vec3.ZERO;
        long most = 0;
        for (int trial = 0; trial < 500; trial++) {
            Vec3 a = points.get(random.nextInt(points.size()));
            Vec3 b = points.get(random.nextInt(points.size()));
            Vec3 normal = b.minus(a)
                    .cross(points.get(random.nextInt(points.size())).minus(a))
                    .unit();
            long count = points.stream()
                    .filter(p -> Math.abs(normal.dot(p.minus(a))) < 0.02)
                    .count();
            if (count > most) {
                most = count;
                best = normal;
            }
        }
        assertThat(most).isGreaterThan(points.size() / 2);
        return Math.toDegrees(Math.asin(Math.abs(best.z())));
    }
}
