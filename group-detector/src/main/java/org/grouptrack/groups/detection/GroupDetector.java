package org.grouptrack.groups.detection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.grouptrack.core.clustering.CorrelationClustering;
import org.grouptrack.core.clustering.Partition;
import org.grouptrack.core.clustering.SignedGraph;
import org.grouptrack.core.domain.DetectionWindows;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;

/**
 * Finds one camera's groups in each detection window, by correlation clustering of its people with weights learned by a
 * structural SVM (Solera, Calderara and Cucchiara 2016). Time and memory are linear in the number of people in view.
 *
 * <p>Departures: cues look back beyond the window, but never ahead; only near neighbours are compared; distances are
 * counted in the scene's own spacing; and the last window's groups get the benefit of the doubt. An instance
 * holds that history, and is for one thread.
 */
public final class GroupDetector {
    /** A pair needs this much more to join, and this much less to stay, so that a score near zero does not flicker. */
    private static final double HYSTERESIS = 0.25;

    private final String camera;
    private final double[] weights;
    private final SceneMemory memory = new SceneMemory();
    private final CorrelationClustering solver = CorrelationClustering.standard();
    private Map<String, Integer> lastGroups = Map.of();
    private double lastStart = Double.NEGATIVE_INFINITY;

    private GroupDetector(String camera, GroupModel model) {
        this.camera = camera;
        weights = model.weights();
    }

    public static GroupDetector forCamera(String camera, GroupModel model) {
        return new GroupDetector(camera, model);
    }

    /** Detects groups in whole tracks of any cameras. The result is in order of window, then camera. */
    public static List<Observation> detectAll(List<Tracklet> tracks, GroupModel model) {
        List<Observation> observations = new ArrayList<>();
        tracks.stream()
                .collect(Collectors.groupingBy(Tracklet::camera, TreeMap::new, Collectors.toList()))
                .forEach((camera, own) -> {
                    GroupDetector detector = forCamera(camera, model);
                    DetectionWindows.cut(own)
                            .forEach((start, window) -> observations.addAll(detector.detect(start, window)));
                });
        observations.sort(Comparator.comparingDouble(observation -> DetectionWindows.startOf(observation.start())));
        return observations;
    }

    /**
     * The groups of one window, lone people included. Neither they nor their ids depend on the order of the tracklets.
     *
     * @param windowStart later than in the previous call; windows may be skipped
     * @param tracklets at most one per track, each starting inside the window
     */
    public List<Observation> detect(double windowStart, List<Tracklet> tracklets) {
        check(windowStart, tracklets);
        SocialGraph graph = memory.observe(windowStart, tracklets);
        List<Tracklet> people = graph.people();
        SignedGraph.Builder scores = graph.scored(weights);
        Map<String, Integer> before = windowStart == lastStart + Observation.WINDOW_SECONDS ? lastGroups : Map.of();
        for (SocialGraph.Edge edge : graph.edges()) {
            Integer group = before.get(people.get(edge.a()).track());
            boolean wereTogether = group != null
                    && group.equals(before.get(people.get(edge.b()).track()));
            scores.edge(edge.a(), edge.b(), wereTogether ? HYSTERESIS : -HYSTERESIS);
        }
        Partition groups = solver.solve(scores.build());
        lastStart = windowStart;
        lastGroups = new HashMap<>();
        for (int person = 0; person < people.size(); person++) {
            lastGroups.put(people.get(person).track(), groups.clusterOf(person));
        }
        String prefix = camera + "." + Math.round(windowStart / Observation.WINDOW_SECONDS) + ".";
        List<Observation> observations = new ArrayList<>();
        for (int[] group : groups.clusters()) {
            observations.add(Pooling.observation(
                    prefix + observations.size(),
                    camera,
                    Arrays.stream(group).mapToObj(people::get).toList()));
        }
        return observations;
    }

    private void check(double windowStart, List<Tracklet> tracklets) {
        if (!(windowStart > lastStart)) {
            throw new IllegalArgumentException(
                    "the window at " + windowStart + " s does not follow the one at " + lastStart + " s");
        }
        Set<String> tracks = new HashSet<>();
        for (Tracklet tracklet : tracklets) {
            if (!tracks.add(tracklet.track())) {
                throw new IllegalArgumentException("track " + tracklet.track() + " has two tracklets in one window");
            }
            if (DetectionWindows.startOf(tracklet.path().start()) != windowStart) {
                throw new IllegalArgumentException("track " + tracklet.track() + " starts at "
                        + tracklet.path().start() + " s, outside the window at " + windowStart + " s");
            }
        }
    }
}
