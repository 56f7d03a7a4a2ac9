/** The commands that simulate a campus and measure linking accuracy. They parse arguments and write results; the work is done in the other modules. */
package org.grouptrack.cli.simulation;
