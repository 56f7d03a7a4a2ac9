/**
 * What strangers look like in each camera, against which descriptors are judged. A colour cast, a grey picture or
 * another embedder changes these statistics, and so needs no setting. Nothing here is meant for other programs.
 */
package org.grouptrack.linker.internal.strangers;
