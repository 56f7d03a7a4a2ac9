/** The commands that measure speed and scale. They start the broker and the roles, and print what was measured. */
package org.grouptrack.cli.scale;
