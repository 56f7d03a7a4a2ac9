/**
 * What a source knows to be wrong with its camera. A source lists its {@link org.grouptrack.agent.health.Problem}s, the
 * agent sends them in every heartbeat, and the camera's status repeats them.
 */
package org.grouptrack.agent.health;
