/**
 * Level two: joins one zone's visits into identities, in a window that slides by 5 s and makes a decision final 30 s
 * after its visit began. Where members are known it follows people and asks whose company they keep; elsewhere it
 * follows groups from visit to visit.
 */
package org.grouptrack.linker.zone;
