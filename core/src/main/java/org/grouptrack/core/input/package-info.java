/**
 * How wrong input is reported. Every reader names the file, the line and the cause in one message.
 */
package org.grouptrack.core.input;
