/**
 * The entry point of the {@code grouptrack} command. Each family of commands has a package of its own below this one.
 */
package org.grouptrack.cli;
