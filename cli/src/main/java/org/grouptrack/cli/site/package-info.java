/** The commands that write and check site files. They parse arguments and write results; the work is done in the other modules. */
package org.grouptrack.cli.site;
