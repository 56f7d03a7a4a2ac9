package org.grouptrack.groups.detection;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.core.domain.Vec2;

/** Makes one observation of a group's members: the path of their centre, and their joint appearance. */
final class Pooling {
    /** Members sampled at different instants would otherwise multiply the centre's points. */
    private static final double LEAST_STEP_SECONDS = 0.03;

    /** 64 KiB of descriptors, shared evenly, keeps the record of a large group small. */
    private static final int MOST_SIFT = 512;

    /** Rounds of alternately fitting the centre and each member's place in the formation. */
    private static final int FITTING_ROUNDS = 4;

    private Pooling() {}

    static Observation observation(String id, String camera, List<Tracklet> members) {
        if (members.size() == 1) {
            return new Observation(
                    id, camera, 1, members.get(0).path(), members.get(0).appearance(), members);
        }
        List<Appearance> looks = members.stream().map(Tracklet::appearance).toList();
        Appearance joint = new Appearance(
                meanHsv(looks),
                sift(looks),
                looks.stream().flatMap(look -> look.embeddings().stream()).toList());
        return new Observation(
                id,
                camera,
                members.size(),
                centre(members.stream().map(Tracklet::path).toList()),
                joint,
                members);
    }

    /**
     * Where all members are seen, their mean. Elsewhere the missing ones keep their place in the formation, so that the
     * centre does not swerve just when the group enters or leaves, which is where the linker reads its heading.
     */
    private static Trajectory centre(List<Trajectory> paths) {
        double[] times = times(paths);
        double[] xs = new double[times.length];
        double[] ys = new double[times.length];
        Vec2[] places = new Vec2[paths.size()];
        Arrays.fill(places, Vec2.ZERO);
        for (int round = 0; round < FITTING_ROUNDS; round++) {
            Vec2[] sums = new Vec2[paths.size()];
            Arrays.fill(sums, Vec2.ZERO);
            int[] counts = new int[paths.size()];
            Vec2 middle = Arrays.stream(places).reduce(Vec2.ZERO, Vec2::plus).times(1.0 / places.length);
            for (int i = 0; i < times.length; i++) {
                double time = times[i];
                int[] seen = IntStream.range(0, paths.size())
                        .filter(member -> paths.get(member).start() <= time
                                && time <= paths.get(member).end())
                        .toArray();
                Vec2 centre = middle;
                for (int member : seen) {
                    centre = centre.plus(paths.get(member)
                            .positionAt(time)
                            .minus(places[member])
                            .times(1.0 / seen.length));
                }
                xs[i] = centre.x();
                ys[i] = centre.y();
                // A member seen alone says nothing about the formation.
                for (int member : seen.length > 1 ? seen : new int[0]) {
                    sums[member] =
                            sums[member].plus(paths.get(member).positionAt(time).minus(centre));
                    counts[member]++;
                }
            }
            Arrays.setAll(places, member -> sums[member].times(1.0 / Math.max(1, counts[member])));
        }
        return Trajectory.of(times, xs, ys);
    }

    private static double[] times(List<Trajectory> paths) {
        double[] times = paths.stream()
                .flatMapToDouble(path -> IntStream.range(0, path.size()).mapToDouble(path::time))
                .sorted()
                .toArray();
        int kept = 1;
        for (int i = 1; i < times.length; i++) {
            double step = times[i] - times[kept - 1];
            if (step >= LEAST_STEP_SECONDS || (step > 0 && i == times.length - 1)) {
                times[kept++] = times[i];
            }
        }
        return Arrays.copyOf(times, kept);
    }

    private static float[] meanHsv(List<Appearance> looks) {
        List<Appearance> coloured = looks.stream().filter(Appearance::hasHsv).toList();
        float[] mean = new float[coloured.isEmpty() ? 0 : Appearance.HSV_BINS];
        for (int bin = 0; bin < mean.length; bin++) {
            double sum = 0;
            for (Appearance look : coloured) {
                sum += look.hsv()[bin];
            }
            mean[bin] = (float) (sum / coloured.size());
        }
        return mean;
    }

    private static byte[] sift(List<Appearance> looks) {
        int shareBytes = Math.max(1, MOST_SIFT / looks.size()) * Appearance.SIFT_LENGTH;
        byte[] joint = new byte
                [looks.stream()
                        .mapToInt(look -> Math.min(shareBytes, look.sift().length))
                        .sum()];
        int next = 0;
        for (Appearance look : looks) {
            int length = Math.min(shareBytes, look.sift().length);
            System.arraycopy(look.sift(), 0, joint, next, length);
            next += length;
        }
        return joint;
    }
}
