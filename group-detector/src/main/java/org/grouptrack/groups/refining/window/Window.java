package org.grouptrack.groups.refining.window;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.grouptrack.core.tracking.TrackedBox;

/** The problem that a refiner solves: the tracklets of the last seconds and the links that could join them. */
public final class Window {
    /** The latest sightings of one person that are already final. */
    record Past(long person, List<Sighting> sightings) {}

    final Timeline timeline;
    final Jitter jitter;

    /** The index of the first frame that is not yet final. */
    final long firstOpen;

    /** By frame index, the detections that belong to no tracklet. */
    final Map<Long, List<Sighting>> strays = new HashMap<>();

    private final List<BoxTracklet> tracklets = new ArrayList<>();
    private final List<Link> links;
    private final Map<Long, List<BoxTracklet>> byTick = new HashMap<>();

    Window(Timeline timeline, long firstOpen, List<Past> pasts, LookContrast contrast, WorkBudget budget) {
        this.timeline = timeline;
        this.firstOpen = firstOpen;
        List<Run> runs = runs(pasts);
        List<List<Sighting>> sightings = runs.stream().map(Run::sightings).toList();
        jitter = new Jitter(sightings);
        contrast.learn(sightings);
        TrackletCutter cutter = new TrackletCutter(jitter, contrast);
        for (Run run : runs) {
            long person = run.person();
            for (List<Sighting> piece : cutter.cut(run.sightings(), run.settled())) {
                tracklets.add(new BoxTracklet(tracklets.size(), piece, person, jitter));
                person = BoxTracklet.UNPUBLISHED;
            }
        }
        for (BoxTracklet tracklet : tracklets) {
            for (long tick = tracklet.walk().firstTick();
                    tick <= tracklet.walk().lastTick();
                    tick++) {
                byTick.computeIfAbsent(tick, key -> new ArrayList<>()).add(tracklet);
            }
        }
        links = new LinkAffinity(timeline, jitter, contrast).among(tracklets, budget);
    }

    public List<BoxTracklet> tracklets() {
        return tracklets;
    }

    /** The plausible links, with those of slightly negative gain that a group might yet justify. */
    public List<Link> links() {
        return links;
    }

    /** The ticks at which anyone is in view, in order. */
    public List<Long> ticks() {
        return byTick.keySet().stream().sorted().toList();
    }

    public List<BoxTracklet> inViewAt(long tick) {
        return byTick.getOrDefault(tick, List.of());
    }

    /** The mean number of people in view while anyone is. */
    public int crowdSize() {
        return (int) Math.round(
                byTick.values().stream().mapToInt(List::size).average().orElse(0));
    }

    private record Run(long person, List<Sighting> sightings, int settled) {}

    /** Each of association's tracks, after the past of the person whom it last followed. */
    private List<Run> runs(List<Past> pasts) {
        Map<Long, List<Sighting>> open = new LinkedHashMap<>();
        List<Sighting> loose = new ArrayList<>();
        for (Moment moment : timeline.between(firstOpen - 1, timeline.last().index + 1)) {
            for (Sighting sighting : moment.sightings) {
                long track = sighting.tracked.track();
                List<Sighting> run =
                        track == TrackedBox.NO_TRACK ? loose : open.computeIfAbsent(track, key -> new ArrayList<>());
                run.add(sighting);
            }
        }
        List<Run> runs = new ArrayList<>();
        Comparator<Past> byEnd = Comparator.comparingDouble(
                past -> Sightings.last(past.sightings()).seconds());
        for (Past past : pasts.stream().sorted(byEnd.reversed()).toList()) {
            List<Sighting> run = new ArrayList<>(past.sightings());
            List<Sighting> continued = open.remove(BoxTracklet.onlineTrack(run));
            if (continued != null) {
                run.addAll(continued);
            }
            runs.add(new Run(past.person(), run, past.sightings().size()));
        }
        for (List<Sighting> run : open.values()) {
            if (run.stream().anyMatch(sighting -> sighting.confirmed)) {
                runs.add(new Run(BoxTracklet.UNPUBLISHED, run, 0));
            } else {
                loose.addAll(run);
            }
        }
        for (Sighting sighting : loose) {
            strays.computeIfAbsent(sighting.moment.index, key -> new ArrayList<>())
                    .add(sighting);
        }
        return runs;
    }
}
