/**
 * How alike two sightings look: colour histograms carried from one camera's light into another's, re-identification
 * embeddings matched member to member, and SIFT key points. A comparison that lacks its data is absent, never zero.
 */
package org.grouptrack.linker.appearance;
