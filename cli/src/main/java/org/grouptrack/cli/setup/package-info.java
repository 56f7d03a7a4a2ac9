/**
 * The {@code setup} command: a page on loopback on which an operator adds, sees and calibrates cameras. Edits gather in a
 * draft of the site file's text, which the site's own reader checks. Camera pictures stay in memory.
 */
package org.grouptrack.cli.setup;
