/** The commands that find groups and head directions in tracks. They parse arguments and write results; the work is done in the other modules. */
package org.grouptrack.cli.grouping;
