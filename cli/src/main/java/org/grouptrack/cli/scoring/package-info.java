/** The commands that score results. They parse arguments and write results; the work is done in the other modules. */
package org.grouptrack.cli.scoring;
