/**
 * The commands that run the live system, whole or one role at a time, and the embedded broker. They check all input
 * before anything starts, and stop their parts in the reverse order of starting.
 */
package org.grouptrack.cli.roles;
