/**
 * What an agent reads: a camera's tracklets or observations, one detection window after another. A source knows
 * nothing of Kafka, so the file commands use the same ones as the live agent.
 */
package org.grouptrack.agent.source;
