/** The commands that score results and measure scale. They parse arguments and write results; the work is done in the other modules. */
package org.grouptrack.cli.scoring;
