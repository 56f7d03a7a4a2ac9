/**
 * What a zone learns about its site from its own traffic: routes, overlaps, clocks and the weights of camera pairs.
 * {@link org.grouptrack.linker.internal.layout.SiteLearner} is the way in. Everything is learned in event time and in
 * bounded work, and holds no id of a person, a track or a visit.
 */
package org.grouptrack.linker.internal.layout;
