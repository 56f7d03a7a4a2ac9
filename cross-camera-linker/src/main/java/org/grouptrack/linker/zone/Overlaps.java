package org.grouptrack.linker.zone;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.geometry.Homography;
import org.grouptrack.linker.internal.layout.SiteLearner;

/**
 * Finds the nodes that different cameras saw in one place at one time. Cameras are swept from west to east, and only
 * those whose sightings come near each other are compared, so views that do not overlap cost next to nothing.
 */
final class Overlaps {
    /** A node makes new contacts with only this many of another camera's nodes in one window, the nearest. */
    private static final int MAX_NEAREST = 6;

    /** A point that a homography carries further than this lies on its horizon. */
    private static final double MAX_MAPPED_METRES = 1e7;

    private record View(List<Intake.Sighting> sightings, double west, double east, double south, double north) {
        static View of(List<Intake.Sighting> sightings) {
            double[] box = {Double.MAX_VALUE, -Double.MAX_VALUE, Double.MAX_VALUE, -Double.MAX_VALUE};
            for (Intake.Sighting sighting : sightings) {
                Trajectory path = sighting.path();
                for (int i = 0; i < path.size(); i++) {
                    box[0] = Math.min(box[0], path.x(i));
                    box[1] = Math.max(box[1], path.x(i));
                    box[2] = Math.min(box[2], path.y(i));
                    box[3] = Math.max(box[3], path.y(i));
                }
            }
            return new View(sightings, box[0], box[1] + Contact.MAX_METRES, box[2], box[3] + Contact.MAX_METRES);
        }
    }

    private Overlaps() {}

    /** Adds one window's sightings, given camera by camera, to the contacts of the undecided nodes. */
    static void add(List<List<Intake.Sighting>> cameras, People people) {
        List<View> views = cameras.stream()
                .map(View::of)
                .sorted(Comparator.comparingDouble(View::west))
                .toList();
        for (int i = 0; i < views.size(); i++) {
            View view = views.get(i);
            for (int j = i + 1; j < views.size() && views.get(j).west() <= view.east(); j++) {
                View other = views.get(j);
                if (other.south() <= view.north() && view.south() <= other.north()) {
                    compare(view.sightings(), other.sightings(), people);
                }
            }
        }
    }

    /** The same for uncalibrated cameras: each two that are known to overlap are compared on the first one's ground. */
    static void add(List<List<Intake.Sighting>> cameras, SiteLearner site, People people) {
        Map<String, List<Intake.Sighting>> byCamera = new TreeMap<>();
        cameras.forEach(sightings -> byCamera.put(sightings.get(0).node().camera(), sightings));
        byCamera.forEach((camera, sightings) -> site.onto(camera)
                .forEach((other, map) -> compare(
                        sightings,
                        byCamera.getOrDefault(other, List.of()).stream()
                                .flatMap(sighting -> mapped(sighting, map).stream())
                                .toList(),
                        people)));
    }

    /** A sighting on another camera's ground; empty when part of it lies beyond that camera's horizon. */
    private static Optional<Intake.Sighting> mapped(Intake.Sighting sighting, Homography map) {
        Trajectory path = sighting.path();
        int count = path.size();
        double[] columns = new double[3 * count];
        for (int i = 0; i < count; i++) {
            Vec2 point = map.map(path.point(i)).orElse(null);
            if (point == null || point.length() > MAX_MAPPED_METRES) {
                return Optional.empty();
            }
            columns[i] = path.time(i);
            columns[count + i] = point.x();
            columns[2 * count + i] = point.y();
        }
        return Optional.of(new Intake.Sighting(sighting.node(), Trajectory.ofColumns(columns), sighting.pathAsSent()));
    }

    private static void compare(List<Intake.Sighting> rows, List<Intake.Sighting> columns, People people) {
        Nearest[] ofRow = Stream.generate(Nearest::new).limit(rows.size()).toArray(Nearest[]::new);
        Nearest[] ofColumn = Stream.generate(Nearest::new).limit(columns.size()).toArray(Nearest[]::new);
        List<Pair> pairs = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            for (int j = 0; j < columns.size(); j++) {
                boolean rowFirst =
                        Node.BY_START.compare(rows.get(i).node(), columns.get(j).node()) < 0;
                Intake.Sighting later = rowFirst ? columns.get(j) : rows.get(i);
                Contact window = Contact.between(rowFirst ? rows.get(i) : columns.get(j), later);
                if (window == null) {
                    continue;
                }
                boolean near = ofRow[i].offer(window) & ofColumn[j].offer(window);
                if (!later.node().isFinal && (near || later.node().contactWith(window.earlier) != null)) {
                    pairs.add(new Pair(later.node(), window, ofRow[i], ofColumn[j]));
                }
            }
        }
        for (Pair pair : pairs) {
            Contact window = pair.window();
            Contact contact = pair.later().contactWith(window.earlier);
            if (contact == null && pair.row().holds(window) && pair.column().holds(window)) {
                contact = new Contact(window.earlier);
                pair.later().contacts.add(contact);
            }
            if (contact != null) {
                contact.add(
                        window,
                        Math.min(pair.row().rivalMetres(window), pair.column().rivalMetres(window)));
                people.changed(pair.later());
            }
        }
    }

    private record Pair(Node later, Contact window, Nearest row, Nearest column) {}

    /** One sighting's nearest in another camera, nearest first. */
    private static final class Nearest {
        private final List<Contact> nearest = new ArrayList<>(0);

        /** Tells whether the contact is among the nearest so far. */
        boolean offer(Contact contact) {
            int place = nearest.size();
            while (place > 0 && nearest.get(place - 1).metres() > contact.metres()) {
                place--;
            }
            if (place == MAX_NEAREST || !(contact.metres() < Contact.MAX_METRES)) {
                return false;
            }
            nearest.add(place, contact);
            if (nearest.size() > MAX_NEAREST) {
                nearest.remove(MAX_NEAREST);
            }
            return true;
        }

        boolean holds(Contact contact) {
            return nearest.contains(contact);
        }

        double rivalMetres(Contact contact) {
            int rival = !nearest.isEmpty() && nearest.get(0) == contact ? 1 : 0;
            return rival < nearest.size() ? nearest.get(rival).metres() : Contact.MAX_METRES;
        }
    }
}
