/**
 * From pixels to described detections, behind one call. {@link org.grouptrack.agent.footage.Footage} picks the reader
 * and the detector that a camera's settings ask for, and joins them to the appearance and depth cues.
 */
package org.grouptrack.agent.footage;
