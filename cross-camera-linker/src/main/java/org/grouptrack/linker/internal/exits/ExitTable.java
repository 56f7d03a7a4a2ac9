package org.grouptrack.linker.internal.exits;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.linker.cue.Stay;
import org.grouptrack.linker.handover.Reach;

/**
 * Exits by camera, place and time; {@link org.grouptrack.linker.handover.ExitIndex} says where an entry looks. An answer
 * depends on the exits that it holds, and not on the order in which they came and went.
 *
 * @param <T> what has an exit
 */
public final class ExitTable<T> {
    private static final int MAX_UNRELATED_CAMERAS = 32;

    private final Function<T, Stay> stayOf;
    private final Comparator<T> order;
    private final double radiusMetres;
    private final Map<String, CameraExits<T>> byCamera = new HashMap<>();

    // These two are made on demand, and emptied by any change.
    private final Map<Cell, List<CameraExits<T>>> byCell = new HashMap<>();
    private final Map<Place, Collection<CameraExits<T>>> around = new HashMap<>();

    private record Place(String camera, Cell cell) {}

    /** @param order a total order, which breaks ties and sorts the answers */
    public ExitTable(Function<T, Stay> stayOf, Comparator<T> order, double radiusMetres) {
        this.stayOf = stayOf;
        this.order = order;
        this.radiusMetres = radiusMetres;
    }

    /** Adds an exit as it is now. */
    public void add(T owner) {
        Stay stay = stayOf.apply(owner);
        byCamera.computeIfAbsent(stay.camera(), CameraExits::new).add(owner, stay);
        forgetPlaces();
    }

    /** Removes an exit, given the time that it had when it was added. */
    public void remove(T owner, double end) {
        CameraExits<T> camera =
                Objects.requireNonNull(byCamera.get(stayOf.apply(owner).camera()));
        camera.remove(owner, end);
        if (camera.isEmpty()) {
            byCamera.remove(camera.id);
        }
        forgetPlaces();
    }

    /**
     * The exits that an entry could continue, in order.
     *
     * @param further uncalibrated cameras to look in, beside the usual ones
     */
    public List<T> before(Stay entry, Reach reach, Set<String> further) {
        Set<String> adjoining = reach.acrossCameras() ? reach.transits().camerasBefore(entry.camera()) : Set.of();
        BestPlaced<T> best = new BestPlaced<>(order);
        List<T> found = new ArrayList<>(BestPlaced.CAPACITY);
        for (CameraExits<T> camera : camerasAround(entry, reach, adjoining, further)) {
            boolean own = camera.id.equals(entry.camera());
            double from = entry.start() - reach.maxGapSeconds();
            double to = entry.start() + (own ? 0 : Reach.OVERLAP_SECONDS);
            if (!own && reach.ground() != GroundMode.SHARED) {
                found.addAll(camera.between(from, to));
            } else if (own || camera.isWithin(radiusMetres, entry.entry()) || adjoining.contains(camera.id)) {
                camera.rank(from, to, entry, best);
            }
        }
        best.addTo(found);
        found.removeIf(exit -> !reach.allows(stayOf.apply(exit), entry));
        found.sort(order);
        return found;
    }

    private Collection<CameraExits<T>> camerasAround(
            Stay entry, Reach reach, Set<String> adjoining, Set<String> further) {
        if (byCamera.size() == 1 && byCamera.containsKey(entry.camera())) {
            return byCamera.values();
        }
        if (reach.acrossCameras() && reach.ground() == GroundMode.SHARED) {
            return around.computeIfAbsent(
                    new Place(entry.camera(), Cell.of(entry.entry(), radiusMetres)), place -> near(place, adjoining));
        }
        if (reach.acrossCameras() && adjoining.isEmpty() && byCamera.size() <= MAX_UNRELATED_CAMERAS) {
            return byCamera.values();
        }
        Set<CameraExits<T>> cameras = named(entry.camera(), adjoining);
        cameras.addAll(named(entry.camera(), further));
        return cameras;
    }

    private List<CameraExits<T>> near(Place place, Set<String> adjoining) {
        if (byCell.isEmpty()) {
            for (CameraExits<T> camera : byCamera.values()) {
                for (Cell cell : camera.cells(radiusMetres)) {
                    byCell.computeIfAbsent(cell, unseen -> new ArrayList<>()).add(camera);
                }
            }
        }
        Set<CameraExits<T>> cameras = named(place.camera(), adjoining);
        Cell centre = place.cell();
        for (long column = centre.column() - 1; column <= centre.column() + 1; column++) {
            for (long row = centre.row() - 1; row <= centre.row() + 1; row++) {
                cameras.addAll(byCell.getOrDefault(new Cell(column, row), List.of()));
            }
        }
        return List.copyOf(cameras);
    }

    /** The entry's own camera comes first, so that good exits are ranked early and poor ones rejected at once. */
    private Set<CameraExits<T>> named(String own, Set<String> others) {
        Set<CameraExits<T>> cameras = new LinkedHashSet<>(64);
        Consumer<String> list = id -> {
            CameraExits<T> camera = byCamera.get(id);
            if (camera != null) {
                cameras.add(camera);
            }
        };
        list.accept(own);
        others.forEach(list);
        return cameras;
    }

    private void forgetPlaces() {
        if (!around.isEmpty()) {
            around.clear();
            byCell.clear();
        }
    }
}
