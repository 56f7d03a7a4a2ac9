package org.grouptrack.evaluation.scale;

import java.lang.ref.Reference;
import java.util.List;
import java.util.Map;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.linker.Linker;
import org.grouptrack.linker.camera.CameraLinker;
import org.grouptrack.linker.identity.Identity;
import org.grouptrack.linker.identity.IdentityEvent;
import org.grouptrack.linker.identity.Visit;
import org.grouptrack.linker.identity.ZoneOutput;
import org.grouptrack.linker.state.StateStore;
import org.grouptrack.linker.zone.ZoneLinker;

/**
 * What the two levels of the linker cost in one zone, without Kafka.
 *
 * @param seconds processor time for linking and for encoding the changed state; simulation is left out
 * @param megabytes the heap that the linker alone still holds at the end
 */
public record LinkerCost(long observations, double seconds, double megabytes) {
    /** Links so many simulated seconds. */
    public static LinkerCost measure(Linker linker, Load load, double simulatedSeconds) {
        Machines machines = new Machines(linker, load.cameras());
        long observations = 0;
        double seconds = 0;
        for (double time = 0; time < simulatedSeconds; time += Observation.WINDOW_SECONDS) {
            Load.Window window = load.next();
            observations += window.byCamera().stream().mapToLong(List::size).sum();
            double before = Gauges.threadSeconds();
            machines.link(window);
            seconds += Gauges.threadSeconds() - before;
        }
        double with = Gauges.liveMegabytes();
        Reference.reachabilityFence(machines);
        machines = null;
        double without = Gauges.liveMegabytes();
        Reference.reachabilityFence(load);
        return new LinkerCost(observations, seconds, with - without);
    }

    private static final class Machines {
        private static final Sink SINK = new Sink();

        private final List<CameraLinker> cameras;
        private final ZoneLinker zone;

        Machines(Linker linker, List<String> ids) {
            cameras = ids.stream().map(id -> linker.camera(id, Map.of())).toList();
            zone = linker.zone("zone", Map.of());
        }

        void link(Load.Window window) {
            double watermark = Double.POSITIVE_INFINITY;
            for (int i = 0; i < cameras.size(); i++) {
                CameraLinker camera = cameras.get(i);
                for (Observation observation : window.byCamera().get(i)) {
                    camera.observe(observation, update -> zone.accept(update, SINK));
                }
                camera.advance(window.end(), update -> zone.accept(update, SINK));
                camera.save(SINK);
                watermark = Math.min(watermark, camera.watermark());
            }
            zone.advance(watermark, SINK);
            zone.save(SINK);
        }
    }

    /** Drops what the live job would hand to Kafka. */
    private static final class Sink implements ZoneOutput, StateStore {
        @Override
        public void identity(Identity identity) {}

        @Override
        public void visit(Visit visit) {}

        @Override
        public void visitRemoved(String visitId) {}

        @Override
        public void event(IdentityEvent event) {}

        @Override
        public void put(String key, byte[] value) {}

        @Override
        public void delete(String key) {}
    }
}
