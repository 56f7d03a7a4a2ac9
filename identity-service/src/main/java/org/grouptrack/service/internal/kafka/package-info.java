/** The Kafka clients that the view's follower, the watches and the alerts share. */
package org.grouptrack.service.internal.kafka;
