/**
 * Finds the groups in one camera, window by window, by correlation clustering of people with learned weights.
 * {@link org.grouptrack.groups.detection.GroupDetector} applies a model and {@link
 * org.grouptrack.groups.detection.GroupTrainer} learns one.
 */
package org.grouptrack.groups.detection;
