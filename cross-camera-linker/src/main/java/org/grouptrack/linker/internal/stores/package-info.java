/** The settings of the linker's RocksDB stores, which Kafka Streams loads by the name of their class. */
package org.grouptrack.linker.internal.stores;
