/**
 * The service's ties to Kafka: the follower that fills the view, the readers behind watches, and the erasure writer.
 * All reading is of committed records, without a consumer group, so replicas never wait for each other.
 */
package org.grouptrack.service.feed;
