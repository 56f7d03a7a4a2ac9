/**
 * The commands that train the refiners and compare them. Refining itself is an option of the track command and of the
 * agent.
 */
package org.grouptrack.cli.refining;
