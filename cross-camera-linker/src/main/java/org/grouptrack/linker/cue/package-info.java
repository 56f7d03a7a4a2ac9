/**
 * The evidence that one stay continues another. A {@link org.grouptrack.linker.cue.Stay} summarises a group or a
 * person in one camera, and each {@link org.grouptrack.linker.cue.Cue} turns two of them into one distance.
 */
package org.grouptrack.linker.cue;
