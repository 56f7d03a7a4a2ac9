/** The commands that ask a running service. They parse arguments and write results; the work is done in the other modules. */
package org.grouptrack.cli.query;
