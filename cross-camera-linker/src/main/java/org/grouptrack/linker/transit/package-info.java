/**
 * Which cameras adjoin, and how long the walk between them takes. It is learned from handovers and needs no shared
 * ground plane, so it is what links cameras that were never calibrated.
 */
package org.grouptrack.linker.transit;
