/** The commands that link observations into identities. They parse arguments and write results; the work is done in the other modules. */
package org.grouptrack.cli.linking;
