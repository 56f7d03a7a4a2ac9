/**
 * Groups as graphs of social affinity that are born, updated, merged and split, after Gao and others, "A Graphical
 * Social Topology Model for Multi-Object Tracking". A member who is lost is looked for at its place in the group.
 */
package org.grouptrack.groups.topology;
