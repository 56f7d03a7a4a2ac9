/**
 * The commands that track people in one camera, score the result and time association. They parse arguments and write
 * results; the work is done in the other modules.
 */
package org.grouptrack.cli.tracking;
