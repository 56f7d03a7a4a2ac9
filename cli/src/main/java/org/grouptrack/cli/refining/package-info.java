/** The commands that train the refiners. They parse arguments and write results; the work is done in the other modules. */
package org.grouptrack.cli.refining;
