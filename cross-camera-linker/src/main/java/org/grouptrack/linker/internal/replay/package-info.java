/** Runs both levels over a recording, for linking a file and for training. Nothing here is meant for other programs. */
package org.grouptrack.linker.internal.replay;
