package org.grouptrack.evaluation.measures;

/**
 * The truth about one track of a site.
 *
 * @param person the same in every camera; empty when not known
 */
public record TrackLabel(String camera, String track, String person, String group) {}
