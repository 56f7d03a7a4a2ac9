/**
 * Level two: joins one zone's visits into identities. At each 5 s boundary one correlation clustering decides who is
 * who ({@code WhoIsWho}), another who is with whom ({@code WhoIsWithWhom}), and identities follow from the companies
 * ({@code Lineage}). A decision is final 30 s after its visit began.
 */
package org.grouptrack.linker.zone;
