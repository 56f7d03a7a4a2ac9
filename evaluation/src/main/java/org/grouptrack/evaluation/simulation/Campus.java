package org.grouptrack.evaluation.simulation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Vec2;

/**
 * A running simulation, which never ends. Parties arrive as a Poisson process, and the campus is already busy in the
 * first window. Time and memory per window follow the number of people present. It is not thread-safe.
 */
public final class Campus {
    /** Longer than nearly every party's stay, so that traffic is steady from the first window. */
    private static final double WARM_UP_SECONDS = 400;

    private static final int TRIAL_PARTIES = 300;

    private final CampusSettings settings;
    private final CampusPlan plan;
    private final SplittableRandom random;
    /** Apart from {@link #random}, so that gatherings leave the other traffic alone. */
    private final SplittableRandom venueRandom;

    private final List<Camera> cameras = new ArrayList<>();
    private final List<Pedestrian> present = new ArrayList<>();
    private final Queue<Regrouping> coming = new PriorityQueue<>(Comparator.comparingDouble(Regrouping::time));
    private final double secondsBetweenArrivals;
    private double nextArrival;
    private long parties;
    private long venues;
    private double elapsedSeconds;

    public Campus(CampusSettings settings) {
        this.settings = settings;
        random = new SplittableRandom(settings.seed());
        venueRandom = new SplittableRandom(~settings.seed());
        plan = new CampusPlan(settings, random.split());
        for (CameraView view : plan.views()) {
            cameras.add(new Camera(view, settings, random.split()));
        }
        // Little's law: groups in view = arrivals per second x seconds in view per arrival.
        secondsBetweenArrivals = secondsInViewPerParty() / (settings.groupsInView() * cameras.size());
        nextArrival = secondsBetweenArrivals * random.nextExponential() - WARM_UP_SECONDS;
    }

    /** The cameras, in the order that every window keeps. */
    public List<CameraView> views() {
        return List.copyOf(plan.views());
    }

    /** Whether a walkway leads straight from one camera to another, by their places in {@link #views()}. */
    public boolean adjoin(int first, int second) {
        return plan.walkways(first).stream().anyMatch(walkway -> walkway.to() == second);
    }

    /** Each walkway between two cameras, as its junction, its bend and its other junction. */
    public List<List<Vec2>> walkways() {
        return IntStream.range(0, cameras.size())
                .boxed()
                .flatMap(from -> plan.walkways(from).stream()
                        .filter(walkway -> walkway.to() > from)
                        .map(walkway -> List.of(plan.junction(from), walkway.bend(), plan.junction(walkway.to()))))
                .toList();
    }

    /** Each way by which people come and go, as a camera's junction and a door. */
    public List<List<Vec2>> doorways() {
        return IntStream.range(0, cameras.size())
                .boxed()
                .flatMap(camera -> plan.doors(camera).stream().map(door -> List.of(plan.junction(camera), door)))
                .toList();
    }

    /** The next windows, enough to cover so many seconds; each is simulated when the stream reaches it. */
    public Stream<CampusWindow> windows(double seconds) {
        return Stream.iterate(0L, i -> i * Observation.WINDOW_SECONDS < seconds, i -> i + 1)
                .map(i -> nextWindow());
    }

    /** Simulates one more detection window. */
    public CampusWindow nextWindow() {
        double start = elapsedSeconds;
        elapsedSeconds += Observation.WINDOW_SECONDS;
        while (nextArrival < elapsedSeconds) {
            Party party = party(++parties, nextArrival);
            admit(party.people(), party.regroupings(), start);
            nextArrival += secondsBetweenArrivals * random.nextExponential();
        }
        while (!settings.gatherings().isEmpty() && opening(venues) < elapsedSeconds) {
            int camera = (int) (venues % cameras.size());
            Gathering kind =
                    settings.gatherings().get(camera % settings.gatherings().size());
            Venue venue =
                    Venue.play(kind, "v" + (venues + 1), camera, opening(venues), plan, settings, venueRandom.split());
            admit(venue.people(), venue.regroupings(), start);
            venues++;
        }
        present.removeIf(pedestrian -> pedestrian.goneBy(start));
        present.forEach(pedestrian -> pedestrian.appear(start, plan, cameras));
        List<Regrouping> due = new ArrayList<>();
        while (!coming.isEmpty() && coming.element().time() < elapsedSeconds) {
            Regrouping event = coming.remove();
            due.add(new Regrouping(
                    settings.startSeconds() + event.time(),
                    event.camera(),
                    event.kind(),
                    event.parents(),
                    event.children()));
        }
        return new CampusWindow(
                settings.startSeconds() + start,
                cameras.stream().map(Camera::closeWindow).toList(),
                due);
    }

    /** Cameras take turns to open a gathering, from one period before the first window. */
    private double opening(long venue) {
        return Venue.PERIOD_SECONDS * ((double) venue / cameras.size() - 1);
    }

    private void admit(List<Person> people, List<Regrouping> regroupings, double start) {
        people.stream()
                .filter(person -> person.path().end() >= start)
                .forEach(person -> present.add(new Pedestrian(person, settings)));
        regroupings.stream().filter(event -> event.time() >= start).forEach(coming::add);
    }

    private Party party(long number, double time) {
        return new Party(number, random.nextInt(cameras.size()), time, plan, settings, random.split());
    }

    private double secondsInViewPerParty() {
        double stepSeconds = 2;
        Set<String> samples = new HashSet<>();
        for (int trial = 0; trial < TRIAL_PARTIES; trial++) {
            for (Person person : party(trial, 0).people()) {
                for (int step = (int) Math.ceil(person.path().start() / stepSeconds);
                        step * stepSeconds < person.path().end();
                        step++) {
                    if (plan.cameraAt(person.path().positionAt(step * stepSeconds)) != CampusPlan.BLIND) {
                        samples.add(person.groupAt(step * stepSeconds) + "@" + step);
                    }
                }
            }
        }
        return samples.size() * stepSeconds / TRIAL_PARTIES;
    }
}
