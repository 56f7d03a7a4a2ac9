package org.grouptrack.linker;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.linker.model.LinkerModel;

/** A small scripted recording. Walks are straight lines between waypoints, cut into 5 s observations. */
final class Scene {
    static final Linker LINKER = new Linker(LinkerModel.FORMAT.builtIn(), GroundMode.SHARED);

    private static final double STEP_SECONDS = 0.5;

    final List<Observation> observations = new ArrayList<>();

    /** Adds a group without members. Each waypoint is a time, x and y; ids are the name and the window's start. */
    Scene group(String name, String camera, int size, double... waypoints) {
        windows(waypoints)
                .forEach(path -> observations.add(
                        new Observation(name + (long) path.start(), camera, size, path, Appearance.NONE, List.of())));
        return this;
    }

    /** Adds people who walk abreast, one for each letter, which is also their track id. */
    Scene people(String letters, String camera, double... waypoints) {
        for (Trajectory centre : windows(waypoints)) {
            List<Tracklet> members = new ArrayList<>();
            for (int i = 0; i < letters.length(); i++) {
                double aside = 0.6 * (i - (letters.length() - 1) / 2.0);
                members.add(Tracklet.of(camera, letters.substring(i, i + 1), shifted(centre, aside)));
            }
            observations.add(new Observation(
                    letters + (long) centre.start(), camera, members.size(), centre, Appearance.NONE, members));
        }
        return this;
    }

    /** Gives the observations of one name a histogram with most of its mass in one hue. */
    Scene coloured(String name, int hue) {
        float[] hsv = new float[Appearance.HSV_BINS];
        Arrays.fill(hsv, 0.7f / hsv.length);
        hsv[hue] += 0.3f;
        observations.replaceAll(one -> one.id().matches(name + "\\d+")
                ? new Observation(one.id(), one.camera(), one.size(), one.path(), Appearance.ofHsv(hsv), one.members())
                : one);
        return this;
    }

    /** Gives each string's tracks the embedding of one person, with a little noise. */
    Scene embedded(String... tracksByPerson) {
        Random random = new Random(1);
        Map<String, double[]> looks = new HashMap<>();
        for (String tracks : tracksByPerson) {
            double[] look =
                    DoubleStream.generate(random::nextGaussian).limit(64).toArray();
            tracks.chars().forEach(track -> looks.put(Character.toString(track), look));
        }
        observations.replaceAll(one -> new Observation(
                one.id(),
                one.camera(),
                one.size(),
                one.path(),
                one.appearance(),
                one.members().stream()
                        .map(member -> member.withAppearance(near(looks.get(member.track()), random)))
                        .toList()));
        return this;
    }

    private static Appearance near(double[] look, Random random) {
        float[] embedding = new float[look.length];
        for (int i = 0; i < look.length; i++) {
            embedding[i] = (float) (look[i] + 0.3 * random.nextGaussian());
        }
        return new Appearance(Appearance.NONE.hsv(), Appearance.NONE.sift(), List.of(embedding));
    }

    LinkResult link() {
        return LINKER.link(observations);
    }

    private static List<Trajectory> windows(double[] waypoints) {
        int count = waypoints.length / 3;
        Trajectory line = Trajectory.of(
                IntStream.range(0, count).mapToDouble(i -> waypoints[3 * i]).toArray(),
                IntStream.range(0, count).mapToDouble(i -> waypoints[3 * i + 1]).toArray(),
                IntStream.range(0, count).mapToDouble(i -> waypoints[3 * i + 2]).toArray());
        double[] times = IntStream.range(0, (int) ((line.end() - line.start()) / STEP_SECONDS))
                .mapToDouble(i -> line.start() + i * STEP_SECONDS)
                .toArray();
        Trajectory path = Trajectory.of(
                times,
                Arrays.stream(times).map(time -> line.positionAt(time).x()).toArray(),
                Arrays.stream(times).map(time -> line.positionAt(time).y()).toArray());
        List<Trajectory> windows = new ArrayList<>();
        for (double from = 5 * Math.floor(line.start() / 5); from < line.end(); from += 5) {
            path.slice(from, from + 5).ifPresent(windows::add);
        }
        return windows;
    }

    private static Trajectory shifted(Trajectory path, double aside) {
        return Trajectory.of(
                IntStream.range(0, path.size()).mapToDouble(path::time).toArray(),
                IntStream.range(0, path.size()).mapToDouble(path::x).toArray(),
                IntStream.range(0, path.size())
                        .mapToDouble(i -> path.y(i) + aside)
                        .toArray());
    }
}
