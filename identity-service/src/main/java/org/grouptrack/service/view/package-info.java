/**
 * Everything that the linker has published, held in memory as one byte array for each record, under indexes of
 * plain numbers. One thread writes, and any number read, waiting at most for one step of an index. Nothing here knows
 * of Kafka or of the network.
 */
package org.grouptrack.service.view;
