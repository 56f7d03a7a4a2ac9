package org.grouptrack.linker.internal.routes;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The exits and entries that the routes found so far do not explain. */
final class Residue {
    private final BitSet explainedExits = new BitSet();
    private final BitSet explainedEntries = new BitSet();
    private final Map<Door, Integer> exitsExplainedAt = new HashMap<>();
    private final Map<Door, Integer> entriesExplainedAt = new HashMap<>();

    /** An exit or an entry is explained when it is likelier than not to be on a route, whoever its partner is. */
    Residue(List<Coincidence> onRoutes, int stays) {
        double[] left = new double[stays];
        double[] arrived = new double[stays];
        for (Coincidence pair : onRoutes) {
            left[pair.earlier] += pair.belief;
            arrived[pair.later] += pair.belief;
            if (left[pair.earlier] > 0.5 && !explainedExits.get(pair.earlier)) {
                explainedExits.set(pair.earlier);
                exitsExplainedAt.merge(pair.from, 1, Integer::sum);
            }
            if (arrived[pair.later] > 0.5 && !explainedEntries.get(pair.later)) {
                explainedEntries.set(pair.later);
                entriesExplainedAt.merge(pair.to, 1, Integer::sum);
            }
        }
    }

    boolean holds(Coincidence pair) {
        return !explainedExits.get(pair.earlier) && !explainedEntries.get(pair.later);
    }

    /** How many of a door's exits and entries are explained. */
    int explainedAt(Door door) {
        return exitsExplainedAt.getOrDefault(door, 0) + entriesExplainedAt.getOrDefault(door, 0);
    }

    int entryCount(Door door) {
        return door.entryCount() - entriesExplainedAt.getOrDefault(door, 0);
    }

    /** The share of a door's exits that are left over. */
    double shareOfExits(Door door) {
        return 1 - (double) exitsExplainedAt.getOrDefault(door, 0) / door.exitCount();
    }
}
