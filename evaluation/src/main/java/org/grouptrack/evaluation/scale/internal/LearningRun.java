package org.grouptrack.evaluation.scale.internal;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.evaluation.simulation.CameraView;
import org.grouptrack.evaluation.simulation.Campus;
import org.grouptrack.evaluation.simulation.CampusSettings;
import org.grouptrack.evaluation.simulation.CampusWindow;
import org.grouptrack.evaluation.simulation.Sighting;
import org.grouptrack.linker.LinkResult;
import org.grouptrack.linker.Linker;
import org.grouptrack.linker.camera.CameraLinker;
import org.grouptrack.linker.identity.IdentityEvent;
import org.grouptrack.linker.internal.layout.KnownCamera;
import org.grouptrack.linker.zone.ZoneLinker;

/** One zone of simulated, uncalibrated cameras that learns its routes, compared with the walkways that it has. */
public final class LearningRun {
    private final Campus campus;
    private final List<String> ids;
    private final List<CameraLinker> cameras;
    private final ZoneLinker zone;
    private final int chosen;
    private final Map<String, String> groupOfObservation = new HashMap<>();
    private final Map<String, String> groupOfVisit = new HashMap<>();
    private final Map<String, Integer> cameraOfGroup = new HashMap<>();
    private boolean turned;
    private boolean learningAgain;
    private int arrivals;
    private int handovers;

    /**
     * What the zone holds. A route has one direction, and a walkway is found when either of its routes is.
     *
     * @param followed of the groups that walked into the one camera that can be turned since the last score, those that
     *     were handed over rightly
     * @param learningAgain whether that camera's status has said so since the last score
     */
    public record Score(
            Found walkways, int routes, int falseRoutes, int falseOthers, Found followed, boolean learningAgain) {}

    /** So many of so many. */
    public record Found(int found, int all) {}

    public LearningRun(CampusSettings settings, Linker linker) {
        campus = new Campus(settings);
        ids = campus.views().stream().map(CameraView::camera).toList();
        cameras = ids.stream().map(id -> linker.camera(id, Map.of())).toList();
        zone = linker.zone("bench", Map.of());
        chosen = IntStream.range(0, ids.size())
                .boxed()
                .max(Comparator.comparingLong(camera -> neighboursOf(camera).count()))
                .orElseThrow();
    }

    /** Turns the picture of the camera with most walkways by a right angle, from now on. */
    public void turnOneCamera() {
        turned = true;
    }

    /** Links one more window. */
    public void step() {
        CampusWindow window = campus.nextWindow();
        for (int camera = 0; camera < ids.size(); camera++) {
            for (Sighting seen : window.byCamera().get(camera)) {
                Observation group = seen.withoutMembers();
                groupOfObservation.put(group.id(), seen.group());
                Integer before = cameraOfGroup.put(seen.group(), camera);
                arrivals += camera == chosen && before != null && before != chosen ? 1 : 0;
                cameras.get(camera).observe(turned && camera == chosen ? turn(group) : group, zone::accept);
            }
            cameras.get(camera).advance(window.end(), zone::accept);
        }
        LinkResult out = new LinkResult();
        zone.advance(window.end(), out);
        out.visits()
                .forEach(visit -> visit.observationIds().stream()
                        .findFirst()
                        .ifPresent(id -> groupOfVisit.put(visit.id(), groupOfObservation.getOrDefault(id, ""))));
        learningAgain |= zone.site().describe(ids.get(chosen)).learningAgain();
        handovers +=
                (int) out.events().stream().filter(this::isRightlyIntoChosen).count();
    }

    /** Overlaps and clock offsets are all false here, and are counted together. */
    public Score score() {
        Set<Set<Integer>> found = new HashSet<>();
        int routes = 0;
        int wrong = 0;
        int others = 0;
        for (int to = 0; to < ids.size(); to++) {
            KnownCamera known = zone.site().describe(ids.get(to));
            others += known.overlaps().size() + (known.clock() == null ? 0 : 1);
            for (KnownCamera.Route route : known.routes()) {
                int from = ids.indexOf(route.from());
                boolean real = from != to && campus.adjoin(from, to);
                routes++;
                wrong += real ? 0 : 1;
                if (real) {
                    found.add(Set.of(from, to));
                }
            }
        }
        int walkways =
                IntStream.range(0, ids.size()).flatMap(this::neighboursOf).toArray().length / 2;
        Found own = new Found(handovers, arrivals);
        boolean said = learningAgain;
        learningAgain = false;
        handovers = 0;
        arrivals = 0;
        return new Score(new Found(found.size(), walkways), routes, wrong, others, own, said);
    }

    private boolean isRightlyIntoChosen(IdentityEvent event) {
        return event.camera().equals(ids.get(chosen))
                && event.handover()
                        .filter(link -> !link.fromCamera().equals(event.camera()))
                        .map(link -> groupOfVisit.get(link.fromVisitId()))
                        .filter(group -> group.equals(groupOfVisit.get(event.visitId())))
                        .isPresent();
    }

    private IntStream neighboursOf(int camera) {
        return IntStream.range(0, ids.size()).filter(other -> other != camera && campus.adjoin(camera, other));
    }

    private static Observation turn(Observation group) {
        Trajectory path = group.path();
        Trajectory turned = Trajectory.of(
                IntStream.range(0, path.size()).mapToDouble(path::time).toArray(),
                IntStream.range(0, path.size()).mapToDouble(i -> -path.y(i)).toArray(),
                IntStream.range(0, path.size()).mapToDouble(path::x).toArray());
        return new Observation(group.id(), group.camera(), group.size(), turned, group.appearance(), List.of());
    }
}
