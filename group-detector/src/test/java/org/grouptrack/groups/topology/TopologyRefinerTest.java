package org.grouptrack.groups.topology;

import org.grouptrack.groups.refining.RefinerContract;
import org.grouptrack.groups.refining.RefinerKind;

class TopologyRefinerTest extends RefinerContract {
    @Override
    protected RefinerKind kind() {
        return RefinerKind.TOPOLOGY;
    }
}
