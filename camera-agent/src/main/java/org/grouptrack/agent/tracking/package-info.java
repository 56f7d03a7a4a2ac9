/**
 * The way from a camera's source to its tracklets: detections are associated, refined, placed on the ground and cut
 * into detection windows. The agent and the {@code track} command run the same classes.
 */
package org.grouptrack.agent.tracking;
