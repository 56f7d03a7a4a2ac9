package org.grouptrack.service.view;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.grouptrack.service.internal.answers.Headcount;
import org.grouptrack.v1.service.internal.AreaStay;
import org.grouptrack.v1.service.internal.VisitSummary;

/**
 * What one identity adds to the counts of the site, its cameras and its areas. Where several visits overlap in one place,
 * the group is there once.
 */
record Occupancy(Set<Span> spans, Set<Arrival> arrivals) {

    /** Bounds the work for one record. The linker starts a new visit every ten minutes. */
    private static final double LONGEST_SECONDS = 6 * 3_600;

    /** So many people were in a place, for a time above zero. */
    record Span(String place, long startMillis, long endMillis, int people) {}

    /** When a group was first in a place, and the most people that it had there. */
    record Arrival(String place, long millis, int size) {}

    private record Edge(long millis, boolean entering, int size) {}

    /** The name of a camera or an area, of which at most one is given, or else of the whole site. */
    static String place(String camera, String area) {
        return !camera.isEmpty() ? "c" + camera : !area.isEmpty() ? "a" + area : "";
    }

    /** Times beyond any real one are cut, so that arithmetic on them cannot overflow. */
    static long millis(double seconds) {
        return Math.round(1e3 * Math.max(-1e12, Math.min(1e12, seconds)));
    }

    /** The visits of a living identity that have closed. Open ones change all the time, and are left to the readers. */
    static List<VisitSummary> closedVisits(Records records, String id) {
        return Records.isLiving(records.identity(id))
                ? records.journey(id).stream().filter(visit -> !visit.getOpen()).toList()
                : List.of();
    }

    static Occupancy of(int identitySize, List<VisitSummary> visits) {
        Map<String, List<Edge>> edges = new HashMap<>();
        for (VisitSummary visit : visits) {
            add(edges, place("", ""), visit.getStartSeconds(), visit.getEndSeconds(), visit.getSize());
            add(edges, place(visit.getCamera(), ""), visit.getStartSeconds(), visit.getEndSeconds(), visit.getSize());
            for (AreaStay stay : visit.getAreaStaysList()) {
                add(edges, place("", stay.getArea()), stay.getStartSeconds(), stay.getEndSeconds(), visit.getSize());
            }
        }
        Occupancy occupancy = new Occupancy(new HashSet<>(), new HashSet<>());
        edges.forEach((place, own) -> occupancy.sweep(place, own, identitySize));
        return occupancy;
    }

    private static void add(Map<String, List<Edge>> edges, String place, double start, double end, int size) {
        List<Edge> own = edges.computeIfAbsent(place, absent -> new ArrayList<>());
        own.add(new Edge(millis(start), true, size));
        own.add(new Edge(millis(Math.max(start, Math.min(end, start + LONGEST_SECONDS))), false, size));
    }

    private void sweep(String place, List<Edge> edges, int identitySize) {
        edges.sort(Comparator.comparingLong(Edge::millis).thenComparing(edge -> !edge.entering()));
        List<Integer> sizes = new ArrayList<>();
        long since = edges.get(0).millis();
        int most = 0;
        for (Edge edge : edges) {
            if (edge.millis() > since && !sizes.isEmpty()) {
                int people = Headcount.of(identitySize, sizes);
                spans.add(new Span(place, since, edge.millis(), people));
                most = Math.max(most, people);
            }
            since = edge.millis();
            if (edge.entering()) {
                sizes.add(edge.size());
                most = Math.max(most, edge.size());
            } else {
                sizes.remove(Integer.valueOf(edge.size()));
            }
        }
        arrivals.add(new Arrival(place, edges.get(0).millis(), most));
    }
}
