/**
 * Decides which stay continues which. Candidates come from an index by place, adjacency and time, the model scores
 * them, and correlation clustering gives each exit at most one entry.
 */
package org.grouptrack.linker.handover;
