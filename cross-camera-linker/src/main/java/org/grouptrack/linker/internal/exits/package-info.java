/**
 * Finds the exits that an entry could continue. Level one and training fill a table once; a zone keeps its own from one
 * window to the next.
 */
package org.grouptrack.linker.internal.exits;
