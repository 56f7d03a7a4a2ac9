/** The commands that set a camera up. They parse arguments and write results; the work is done in the other modules. */
package org.grouptrack.cli.camera;
