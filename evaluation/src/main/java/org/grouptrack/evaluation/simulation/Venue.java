package org.grouptrack.evaluation.simulation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.grouptrack.core.domain.Vec2;

/**
 * One gathering in one camera's view, from the first arrival to the last departure: its people, its clock and the truth
 * about its groups. A script for each kind of {@link Gathering} tells the people where to stand.
 */
final class Venue {
    static final double STEP_SECONDS = 0.5;

    /** How long a gathering takes in new people; the next one opens when the last of them has had time to leave. */
    static final double OPEN_SECONDS = 200;

    static final double PERIOD_SECONDS = 240;

    final SplittableRandom random;
    final Vec2 centre;
    private final String name;
    private final String camera;
    private final List<Vec2> doors;
    private final double loneShare;
    private final double opening;
    private final double swayMetres;
    private final List<Guest> guests = new ArrayList<>();
    private final Map<List<Integer>, String> groupNames = new HashMap<>();
    private final List<Regrouping> regroupings = new ArrayList<>();
    private double seconds;

    /** Plays the whole gathering, which opens so many seconds into the simulation. */
    static Venue play(
            Gathering kind,
            String name,
            int camera,
            double opening,
            CampusPlan plan,
            CampusSettings settings,
            SplittableRandom random) {
        Venue venue = new Venue(name, camera, opening, plan, settings, random);
        switch (kind) {
            case CIRCLES -> new Circles(venue).play();
            case QUEUE -> new WaitingLine(venue).play();
            case BUS_STOP -> new BusStop(venue).play();
            case TOUR -> Tour.play(venue);
        }
        while (!venue.guests.stream().allMatch(Guest::hasLeft)) {
            venue.step();
        }
        return venue;
    }

    private Venue(
            String name,
            int camera,
            double opening,
            CampusPlan plan,
            CampusSettings settings,
            SplittableRandom random) {
        this.name = name;
        this.camera = plan.views().get(camera).camera();
        this.opening = opening;
        this.random = random;
        centre = plan.junction(camera);
        doors = plan.doors(camera);
        loneShare = settings.loneShare();
        swayMetres = random.nextDouble(0.02, 0.12);
    }

    List<Person> people() {
        return guests.stream()
                .map(guest -> guest.toPerson("p" + name + "-" + guest.number))
                .toList();
    }

    List<Regrouping> regroupings() {
        return regroupings;
    }

    /** The time since the opening. */
    double seconds() {
        return seconds;
    }

    boolean isOpen() {
        return seconds < OPEN_SECONDS;
    }

    void step() {
        guests.stream().filter(guest -> !guest.hasLeft()).forEach(guest -> guest.step(opening + seconds));
        seconds += STEP_SECONDS;
    }

    /** Whether something that happens once in so many seconds happens in this step. */
    boolean happens(double meanSeconds) {
        return random.nextDouble() < STEP_SECONDS / meanSeconds;
    }

    /** One person, or up to so many companions, at a door. */
    List<Guest> arrivalOfUpTo(int most) {
        return arrival(
                random.nextDouble() < loneShare ? 1 : Math.min(most, 2 + (int) (0.8 * random.nextExponential())));
    }

    /** Companions at a door, in rows that face the centre. */
    List<Guest> arrival(int size) {
        Vec2 door = door();
        double pace = random.nextDouble(0.9, 1.4);
        List<Guest> party = new ArrayList<>();
        for (Vec2 place : rows(size, door, angle(centre.minus(door)))) {
            party.add(new Guest(guests.size() + party.size() + 1, place, pace, swayMetres, random.split()));
        }
        guests.addAll(party);
        form(party);
        return party;
    }

    /** Sends companions to a door together. */
    void dismiss(List<Guest> party) {
        Vec2 door = door();
        Vec2 middle = middle(party);
        party.forEach(guest -> guest.leaveBy(door.plus(guest.position().minus(middle))));
    }

    /** Places for so many people in a block around a point, three to five abreast. */
    List<Vec2> rows(int size, Vec2 middle, double headingRadians) {
        int abreast = Math.min(size, Math.max(3, (int) Math.sqrt(size)));
        double spacing = random.nextDouble(0.6, 0.9);
        List<Vec2> places = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            double aside = i % abreast - (abreast - 1) / 2.0;
            double behind = Math.floorDiv(i, abreast) - Math.floorDiv(size - 1, abreast) / 2.0;
            places.add(middle.plus(unit(headingRadians + Math.PI / 2).times(aside * spacing))
                    .minus(unit(headingRadians).times(1.15 * behind * spacing))
                    .plus(scatter(0.07, random)));
        }
        return places;
    }

    /** Notes that one group has become two. */
    void split(List<Guest> first, List<Guest> second) {
        note(Regrouping.Kind.SPLIT, List.of(nameOf(both(first, second))), List.of(form(first), form(second)));
    }

    /** Notes that two groups have become one. */
    void merge(List<Guest> first, List<Guest> second) {
        List<Guest> all = both(first, second);
        Regrouping.Kind kind = groupNames.containsKey(numbers(all)) ? Regrouping.Kind.REUNION : Regrouping.Kind.MERGE;
        note(kind, List.of(nameOf(first), nameOf(second)), List.of(form(all)));
    }

    private void note(Regrouping.Kind kind, List<String> parents, List<String> children) {
        regroupings.add(new Regrouping(opening + seconds, camera, kind, parents, children));
    }

    private String form(List<Guest> members) {
        String group = nameOf(members);
        members.forEach(guest -> guest.belongTo(group, opening + seconds));
        return group;
    }

    private String nameOf(List<Guest> members) {
        String unused = "g" + name + "-" + (groupNames.size() + 1);
        return groupNames.computeIfAbsent(numbers(members), key -> unused);
    }

    private static List<Integer> numbers(List<Guest> members) {
        return members.stream().map(guest -> guest.number).sorted().toList();
    }

    private static List<Guest> both(List<Guest> first, List<Guest> second) {
        List<Guest> all = new ArrayList<>(first);
        all.addAll(second);
        return all;
    }

    private Vec2 door() {
        return doors.get(random.nextInt(doors.size())).plus(scatter(1.5, random));
    }

    static Vec2 middle(List<Guest> people) {
        return people.stream()
                .map(Guest::position)
                .reduce(Vec2.ZERO, Vec2::plus)
                .times(1.0 / people.size());
    }

    static Vec2 scatter(double deviationMetres, SplittableRandom random) {
        return new Vec2(random.nextGaussian(), random.nextGaussian()).times(deviationMetres);
    }

    static Vec2 unit(double radians) {
        return new Vec2(Math.cos(radians), Math.sin(radians));
    }

    static double angle(Vec2 way) {
        return Math.atan2(way.y(), way.x());
    }
}
