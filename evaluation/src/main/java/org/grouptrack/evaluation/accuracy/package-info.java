/**
 * The linking accuracy benchmark. Each method trains on the earlier part of a scene and is scored on the later part,
 * over several seeds and with each cue left out in turn.
 */
package org.grouptrack.evaluation.accuracy;
