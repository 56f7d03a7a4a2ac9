/**
 * The stage between association and the ground plane, which looks a few seconds ahead to mend tracks. It holds the
 * sliding window and the choice of method; the methods are in the topology, energy and social packages.
 */
package org.grouptrack.groups.refining;
