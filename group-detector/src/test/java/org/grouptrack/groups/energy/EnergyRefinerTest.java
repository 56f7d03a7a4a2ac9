package org.grouptrack.groups.energy;

import org.grouptrack.groups.refining.RefinerContract;
import org.grouptrack.groups.refining.RefinerKind;

class EnergyRefinerTest extends RefinerContract {
    @Override
    protected RefinerKind kind() {
        return RefinerKind.ENERGY;
    }
}
