package org.grouptrack.agent.tracking;

import java.util.Optional;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.groups.heads.HeadCrop;

/** What was taken from the pixels of one detection before they were gone. */
record Description(Appearance appearance, Optional<HeadCrop> head) {}
