/**
 * Everything that the linker has published, held in memory and indexed. One thread writes, and any number read without
 * waiting for it. Nothing here knows of Kafka or of the network.
 */
package org.grouptrack.service.view;
