package org.grouptrack.groups.refining.window;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.grouptrack.core.tracking.TrackedBox;
import org.grouptrack.core.tracking.TrackedFrame;
import org.grouptrack.groups.refining.window.Window.Past;

/**
 * Holds frames for a look-ahead, solves them together with each person's recent past, and makes the oldest third final.
 * What has gone out is a constraint on later windows: its ids stay. Memory is that of the look-ahead and the past.
 */
public final class SlidingWindow {
    /** How much of a person's final sightings is kept, counted back from the last. */
    private static final double PAST_SECONDS = 3;

    private static final double STRIDE_SHARE = 1.0 / 3;

    /** Time that falls by more than this belongs to a new recording. */
    private static final double REWIND_SECONDS = 1;

    /** Ends a window early when frames come faster than any camera's. */
    private static final int MAX_OPEN_FRAMES = 4096;

    private final WindowSolver solver;
    private final double lookAheadSeconds;
    private final long workBudget;
    private final LookContrast contrast = new LookContrast();
    private final List<Moment> moments = new ArrayList<>();
    private List<Past> pasts = List.of();
    private long firstOpen;
    private long lastPerson;
    private long exhaustedWindows;

    public SlidingWindow(WindowSolver solver, double lookAheadSeconds, long workBudget) {
        this.solver = solver;
        this.lookAheadSeconds = lookAheadSeconds;
        this.workBudget = workBudget;
    }

    /** Takes a frame, and returns those that have become final. */
    public List<TrackedFrame> accept(TrackedFrame frame) {
        List<TrackedFrame> done = new ArrayList<>();
        if (!moments.isEmpty() && !continues(frame)) {
            done.addAll(finish());
            moments.clear();
            pasts = List.of();
            firstOpen = 0;
        }
        Moment now = new Moment(frame, moments.isEmpty() ? null : latest());
        moments.add(now);
        List<Moment> open = open();
        if (now.seconds - open.get(0).seconds >= lookAheadSeconds - 1e-6 || open.size() >= MAX_OPEN_FRAMES) {
            double horizon = now.seconds - lookAheadSeconds * (1 - STRIDE_SHARE);
            long due = open.stream().filter(moment -> moment.seconds <= horizon).count();
            done.addAll(close((int) Math.max(due, Math.ceil(open.size() * STRIDE_SHARE))));
        }
        return done;
    }

    /** Makes every frame final. */
    public List<TrackedFrame> finish() {
        return moments.isEmpty() || open().isEmpty() ? List.of() : close(open().size());
    }

    public long exhaustedWindows() {
        return exhaustedWindows;
    }

    private boolean continues(TrackedFrame frame) {
        double step = frame.seconds() - latest().frame.seconds();
        return step > -REWIND_SECONDS && step <= LinkAffinity.MAX_GAP_SECONDS;
    }

    private Moment latest() {
        return moments.get(moments.size() - 1);
    }

    private List<Moment> open() {
        return moments.subList((int) (firstOpen - moments.get(0).index), moments.size());
    }

    private List<TrackedFrame> close(int count) {
        List<Moment> closing = List.copyOf(open().subList(0, count));
        WorkBudget budget = new WorkBudget(workBudget);
        Window window = new Window(new Timeline(moments), firstOpen, pasts, contrast, budget);
        List<Person> people = new ArrayList<>(solver.solve(window, budget));
        exhaustedWindows += budget.isExhausted() ? 1 : 0;
        people.sort(
                Comparator.comparingLong(person -> person.chain().sightings().get(0).moment.index));

        List<List<TrackedBox>> boxes = new ArrayList<>();
        closing.forEach(moment -> boxes.add(new ArrayList<>()));
        double until = closing.get(count - 1).seconds;
        List<Past> kept = new ArrayList<>();
        for (Person person : people) {
            List<Sighting> settled = Sightings.between(person.chain().sightings(), Double.NEGATIVE_INFINITY, until);
            if (settled.isEmpty()) {
                continue;
            }
            Completion completion = new Completion(window, person);
            long id = person.chain().parts().get(0).person;
            if (id == BoxTracklet.UNPUBLISHED && completion.isCredible()) {
                id = ++lastPerson;
            }
            if (id != BoxTracklet.UNPUBLISHED) {
                completion.emit(
                        id,
                        firstOpen + count,
                        (moment, box) ->
                                boxes.get((int) (moment.index - firstOpen)).add(box));
            }
            double lastSeen = Sightings.last(settled).seconds();
            if (until - lastSeen <= LinkAffinity.MAX_GAP_SECONDS) {
                kept.add(new Past(id, List.copyOf(Sightings.between(settled, lastSeen - PAST_SECONDS, lastSeen))));
            }
        }
        pasts = kept;
        firstOpen += count;
        moments.removeIf(moment -> moment.seconds < until - LinkAffinity.MAX_GAP_SECONDS);

        List<TrackedFrame> frames = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            boxes.get(i).sort(Comparator.comparingLong(TrackedBox::track));
            frames.add(closing.get(i).frame.withBoxes(boxes.get(i)));
        }
        return frames;
    }
}
