/**
 * The records that every stage exchanges, from detections to observations. Times are seconds since 1970 and positions
 * are metres. Arrays are shared for speed and must not be changed once handed over.
 */
package org.grouptrack.core.domain;
