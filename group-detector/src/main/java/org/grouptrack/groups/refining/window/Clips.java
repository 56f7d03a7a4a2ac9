package org.grouptrack.groups.refining.window;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.groups.detection.LabelledScene;

/** Cuts labelled scenes into the windows from which the refiners learn. */
public final class Clips {
    /** Per scene. It bounds the time that training takes; longer scenes are sampled evenly. */
    private static final int MOST_CLIPS = 40;

    private Clips() {}

    /** The scenes as a perfect tracker would see them. */
    public static List<Clip> exact(List<LabelledScene> scenes) {
        return cut(
                scenes, (scene, start) -> new Clip(new SceneFilm(scene.tracks(), start, null).window(), scene.truth()));
    }

    /** The scenes with simulated occlusions, jitter and colours, which leave links to be made. */
    public static List<Clip> occluded(List<LabelledScene> scenes) {
        Random random = new Random(1);
        return cut(
                scenes,
                (scene, start) -> new Clip(new SceneFilm(scene.tracks(), start, random).window(), scene.truth()));
    }

    private static List<Clip> cut(List<LabelledScene> scenes, BiFunction<LabelledScene, Double, Clip> film) {
        List<Clip> clips = new ArrayList<>();
        for (LabelledScene scene : scenes) {
            Map<Long, List<Tracklet>> periods = new TreeMap<>();
            for (Tracklet track : scene.tracks()) {
                long previous = Long.MIN_VALUE;
                for (int i = 0; i < track.path().size(); i++) {
                    long period = (long) Math.floor(track.path().time(i) / SceneFilm.SECONDS);
                    if (period != previous) {
                        periods.computeIfAbsent(period, key -> new ArrayList<>())
                                .add(track);
                        previous = period;
                    }
                }
            }
            List<Map.Entry<Long, List<Tracklet>>> busy = periods.entrySet().stream()
                    .filter(period -> period.getValue().size() > 1)
                    .toList();
            int count = Math.min(busy.size(), MOST_CLIPS);
            for (int i = 0; i < count; i++) {
                Map.Entry<Long, List<Tracklet>> period = busy.get((int) ((long) i * busy.size() / count));
                clips.add(film.apply(
                        new LabelledScene(period.getValue(), scene.truth()), period.getKey() * SceneFilm.SECONDS));
            }
        }
        return clips;
    }
}
