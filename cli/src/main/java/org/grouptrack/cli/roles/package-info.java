/** The commands that run the live system, whole or one role at a time. They parse arguments and write results; the work is done in the other modules. */
package org.grouptrack.cli.roles;
