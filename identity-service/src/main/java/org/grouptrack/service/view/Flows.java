package org.grouptrack.service.view;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.grouptrack.v1.Flow;
import org.grouptrack.v1.Visit;
import org.grouptrack.v1.service.internal.DayOfWalks;
import org.grouptrack.v1.service.internal.RouteTotal;
import org.grouptrack.v1.service.internal.StoredVisit;

/**
 * The walks between cameras, summed for each pair by the hour of arrival. An interval takes the sums of the hours inside
 * it, and the single walks of the two hours in which it starts and ends. A day's sums share a record, so a week
 * takes eight.
 *
 * <p>A walk is a handover. An identity's consecutive visits would not do: people who split and reunite two cameras on
 * have not walked straight from the first to the last.
 */
final class Flows {
    private static final double HOUR_SECONDS = 3_600;
    private static final int DAY_HOURS = 24;
    private static final DayOfWalks EMPTY_DAY = DayOfWalks.newBuilder()
            .addAllGroups(Collections.nCopies(DAY_HOURS, 0L))
            .addAllPeople(Collections.nCopies(DAY_HOURS, 0L))
            .addAllTransitNanos(Collections.nCopies(DAY_HOURS, 0L))
            .build();

    /** An ordered pair of cameras. */
    private record Route(String from, String to) {
        Key.Builder key(Table table) {
            return table.key().text(from).text(to);
        }
    }

    /** One arrival from another camera. */
    record Walk(
            String fromCamera, String toCamera, String visitId, double arrivalSeconds, int size, long transitNanos) {
        /** The walk that led to a visit, while both its visits and their identities are known. */
        static Optional<Walk> to(String visitId, Records records) {
            Visit arrival = records.visit(visitId).getVisit();
            String fromId = Records.cameFrom(arrival);
            if (fromId.isEmpty()) {
                return Optional.empty();
            }
            StoredVisit stored = records.visit(fromId);
            Visit from = stored.getVisit();
            if (!stored.hasVisit() || !records.knows(from.getIdentityId()) || !records.knows(arrival.getIdentityId())) {
                return Optional.empty();
            }
            return Optional.of(new Walk(
                    from.getCamera(),
                    arrival.getCamera(),
                    visitId,
                    arrival.getStartSeconds(),
                    peopleIn(arrival),
                    Math.round((arrival.getStartSeconds() - from.getEndSeconds()) * 1e9)));
        }

        /** The first of a group to come into view carries the handover of all. */
        private static int peopleIn(Visit arrival) {
            return Math.max(arrival.getSize(), arrival.getHandover().getSize());
        }

        /** Whether two versions of a visit agree in all that {@link #to} reads of an arrival. */
        static boolean arrivesAlike(Visit one, Visit other) {
            return Double.compare(one.getStartSeconds(), other.getStartSeconds()) == 0
                    && peopleIn(one) == peopleIn(other)
                    && one.getCamera().equals(other.getCamera())
                    && one.getIdentityId().equals(other.getIdentityId())
                    && Records.cameFrom(one).equals(Records.cameFrom(other));
        }

        private Route route() {
            return new Route(fromCamera, toCamera);
        }

        private Key key() {
            return route().key(Table.WALKS)
                    .number(hourOf(arrivalSeconds))
                    .descending(arrivalSeconds)
                    .integer(size)
                    .number(transitNanos)
                    .last(visitId);
        }
    }

    /** Gathers one step's changes to the sums. */
    static final class Update {
        private final Database.Snapshot snapshot;
        private final Writes writes;
        private final Map<Key, RouteTotal.Builder> routes = new HashMap<>();
        private final Map<Key, DayOfWalks.Builder> days = new HashMap<>();

        Update(Database.Snapshot snapshot, Writes writes) {
            this.snapshot = snapshot;
            this.writes = writes;
        }

        void replace(Optional<Walk> before, Optional<Walk> after) {
            if (!before.equals(after)) {
                before.ifPresent(walk -> count(walk, -1));
                after.ifPresent(walk -> count(walk, 1));
                writes.reindex(keys(before), keys(after));
            }
        }

        private static Set<Key> keys(Optional<Walk> walk) {
            return walk.map(Walk::key).map(Set::of).orElse(Set.of());
        }

        private void count(Walk walk, long sign) {
            RouteTotal.Builder total = routes.computeIfAbsent(
                    walk.route().key(Table.ROUTES).build(),
                    key -> snapshot.get(key, RouteTotal.getDefaultInstance()).toBuilder());
            total.setWalks(total.getWalks() + sign);
            long hour = hourOf(walk.arrivalSeconds());
            DayOfWalks.Builder day = days.computeIfAbsent(
                    walk.route()
                            .key(Table.HOURLY_FLOWS)
                            .number(Math.floorDiv(hour, DAY_HOURS))
                            .build(),
                    key -> snapshot.get(key, EMPTY_DAY).toBuilder());
            int at = Math.floorMod(hour, DAY_HOURS);
            day.setGroups(at, day.getGroups(at) + sign)
                    .setPeople(at, day.getPeople(at) + sign * walk.size())
                    .setTransitNanos(at, day.getTransitNanos(at) + sign * walk.transitNanos());
        }

        void finish() {
            routes.forEach((key, total) -> writes.putUnlessEmpty(key, total.build()));
            days.forEach((key, day) -> {
                DayOfWalks sums = day.build();
                writes.putUnlessEmpty(key, sums.equals(EMPTY_DAY) ? DayOfWalks.getDefaultInstance() : sums);
            });
        }
    }

    /** The sums over an interval's walks. */
    private static final class Sums {
        private long groups;
        private long people;
        private long transitNanos;

        void add(long moreGroups, long morePeople, long moreNanos) {
            groups += moreGroups;
            people += morePeople;
            transitNanos += moreNanos;
        }
    }

    private Flows() {}

    /** Times beyond any real one share the outermost hours, so that arithmetic on hours cannot overflow. */
    private static long hourOf(double seconds) {
        return (int) Math.floor(seconds / HOUR_SECONDS);
    }

    /** The flows from or to a filter's camera that arrived in its interval, in list order, from just after a position. */
    static Stream<Flow> search(Database.Snapshot snapshot, VisitFilter filter, Position after) {
        record Listed(Route route, Position position) {}
        String camera = filter.camera();
        List<Listed> routes = new ArrayList<>();
        for (Key key : snapshot.keys(Table.ROUTES.key().build())) {
            Key.Reader parts = key.parts();
            Route route = new Route(parts.text(), parts.text());
            Position position = Position.ofFlow(route.from(), route.to());
            if ((camera.isEmpty() || camera.equals(route.from()) || camera.equals(route.to()))
                    && position.id().compareTo(after.id()) > 0) {
                routes.add(new Listed(route, position));
            }
        }
        routes.sort(Comparator.comparing(Listed::position));
        return routes.stream()
                .map(listed -> flow(snapshot, listed.route(), filter))
                .filter(flow -> flow.getGroupCount() > 0);
    }

    private static Flow flow(Database.Snapshot snapshot, Route route, VisitFilter filter) {
        long firstHour = hourOf(filter.start());
        long lastHour = hourOf(filter.end());
        Sums sums = new Sums();
        List<Long> partHours = new ArrayList<>();
        Key days = route.key(Table.HOURLY_FLOWS).build();
        snapshot.scan(
                days, days.then().number(Math.floorDiv(firstHour, DAY_HOURS)).build(), key -> {
                    long midnight = key.partsAfter(days).number() * DAY_HOURS;
                    DayOfWalks day = snapshot.visited(key, EMPTY_DAY);
                    for (int at = 0; at < DAY_HOURS; at++) {
                        long hour = midnight + at;
                        if (hour > firstHour && hour < lastHour) {
                            sums.add(day.getGroups(at), day.getPeople(at), day.getTransitNanos(at));
                        } else if ((hour == firstHour || hour == lastHour) && day.getGroups(at) > 0) {
                            partHours.add(hour);
                        }
                    }
                    return midnight + DAY_HOURS <= lastHour;
                });
        for (long hour : partHours) {
            Key walks = route.key(Table.WALKS).number(hour).build();
            snapshot.scan(walks, walks, key -> {
                Key.Reader parts = key.partsAfter(walks);
                double arrival = parts.descending();
                if (arrival >= filter.start() && arrival < filter.end()) {
                    sums.add(1, parts.integer(), parts.number());
                }
                return arrival >= filter.start();
            });
        }
        return Flow.newBuilder()
                .setFromCamera(route.from())
                .setToCamera(route.to())
                .setGroupCount(sums.groups)
                .setPersonCount(sums.people)
                .setMeanTransitSeconds(sums.transitNanos / 1e9 / sums.groups)
                .build();
    }
}
