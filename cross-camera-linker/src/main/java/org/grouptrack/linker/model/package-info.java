/**
 * What the linker learns, and how it turns cues into scores. Weights are keyed by cue and camera names, so a model
 * stays readable and survives the addition of a cue or a camera.
 */
package org.grouptrack.linker.model;
