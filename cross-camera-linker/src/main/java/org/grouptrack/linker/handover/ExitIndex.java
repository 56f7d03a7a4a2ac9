package org.grouptrack.linker.handover;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.grouptrack.core.site.LinkingSettings;
import org.grouptrack.linker.cue.Stay;
import org.grouptrack.linker.internal.exits.ExitTable;

/**
 * Finds the exits that an entry could continue, at a cost that follows the traffic nearby and not the size of the
 * site. An entry looks in its own camera and in those known to adjoin it. On a shared ground plane it also looks at
 * whatever left within a radius; without one, a camera with no known neighbours looks everywhere,
 * provided that few cameras have exits.
 */
public final class ExitIndex {
    private final Reach reach;
    private final ExitTable<Integer> table;

    /** Indexes stays by their exits. Ties between equally placed ones go to the earlier in the list. */
    public ExitIndex(List<Stay> exits, Reach reach) {
        this.reach = reach;
        table = new ExitTable<>(exits::get, Integer::compare, LinkingSettings.DEFAULT.maxDistanceMetres());
        for (int i = 0; i < exits.size(); i++) {
            table.add(i);
        }
    }

    /** The indices of the exits that an entry could continue, in rising order. */
    public int[] before(Stay entry) {
        List<Integer> found = table.before(entry, reach, Set.of());
        int[] indices = new int[found.size()];
        Arrays.setAll(indices, found::get);
        return indices;
    }
}
