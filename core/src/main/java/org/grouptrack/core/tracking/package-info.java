/**
 * People as boxes in one camera's image, frame by frame: what detectors give, and what association and the refiners
 * make of it. Positions are pixels and times are seconds.
 */
package org.grouptrack.core.tracking;
