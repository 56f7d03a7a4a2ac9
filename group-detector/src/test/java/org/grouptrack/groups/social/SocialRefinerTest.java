package org.grouptrack.groups.social;

import org.grouptrack.groups.refining.RefinerContract;
import org.grouptrack.groups.refining.RefinerKind;

class SocialRefinerTest extends RefinerContract {
    @Override
    protected RefinerKind kind() {
        return RefinerKind.SOCIAL;
    }
}
