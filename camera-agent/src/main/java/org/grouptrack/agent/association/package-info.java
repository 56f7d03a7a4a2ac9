/**
 * Joins one camera's detections into tracks, strictly online, by the hierarchical association of Liu and others (2016)
 * on a Kalman filter. It learns each scene's score scale, noise, camera movement and best order of cues as it runs.
 * {@link org.grouptrack.agent.association.Tracker} is the way in.
 */
package org.grouptrack.agent.association;
