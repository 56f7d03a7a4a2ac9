/**
 * The agent's loop, and the way from it to Kafka. A recorded source simply waits for the broker; a live one cannot,
 * so its records pass through a bounded spool on disk.
 */
package org.grouptrack.agent.publishing;
