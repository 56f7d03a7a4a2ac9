package org.grouptrack.groups.refining;

import java.util.Locale;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.groups.energy.EnergyModel;
import org.grouptrack.groups.energy.EnergySolver;
import org.grouptrack.groups.social.SocialSolver;
import org.grouptrack.groups.topology.TopologyModel;
import org.grouptrack.groups.topology.TopologySolver;

/** The refiners, by the names that the command line and the site file use. */
public enum RefinerKind {
    /** Strictly online: the result of association, unchanged and without delay. */
    NONE,
    TOPOLOGY,
    ENERGY,
    SOCIAL;

    /** The refiner that measures best on the development scenes. */
    public static final RefinerKind DEFAULT = ENERGY;

    public static RefinerKind named(String name) {
        for (RefinerKind kind : values()) {
            if (kind.toString().equals(name)) {
                return kind;
            }
        }
        throw new BadInputException("there is no refiner '" + name + "'; choose none, topology, energy or social");
    }

    /** A refiner for one camera, with the built-in models. */
    public Refiner create(RefinerSettings settings) {
        return create(settings, TopologyModel.FORMAT.builtIn(), EnergyModel.FORMAT.builtIn());
    }

    /** A refiner for one camera. */
    public Refiner create(RefinerSettings settings, TopologyModel topology, EnergyModel energy) {
        return switch (this) {
            case NONE -> new Unrefined();
            case TOPOLOGY -> new WindowedRefiner(new TopologySolver(topology), settings);
            case ENERGY -> new WindowedRefiner(new EnergySolver(energy), settings);
            case SOCIAL -> new WindowedRefiner(new SocialSolver(), settings);
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
