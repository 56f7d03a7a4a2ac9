/**
 * What a running zone learns about uncalibrated cameras: the routes between them, and which views overlap. It learns
 * only in windows in which somebody was seen and forgets by event time, so a replay or a restart learns the same.
 */
package org.grouptrack.linker.internal.layout;
