/**
 * Level one: joins one camera's observations into visits. Each observation is placed at once, and the placing is
 * corrected, if need be, when its window is complete.
 */
package org.grouptrack.linker.camera;
