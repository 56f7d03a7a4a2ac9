/**
 * How GroupTrack's messages lie in Kafka: the topics of a site, their settings, and the serdes. Keys are UTF-8
 * strings and values are plain protobuf, with no framing and no schema registry.
 */
package org.grouptrack.wire;
