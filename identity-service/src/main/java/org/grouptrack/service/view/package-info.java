/**
 * Everything that the linker has published, kept in RocksDB with the indexes and counts that follow from it. One thread
 * writes, in atomic steps, and any number read from snapshots. Nothing here knows of Kafka or of the network.
 */
package org.grouptrack.service.view;
