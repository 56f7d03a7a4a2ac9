/** The stored form of the linker's state: a version byte and a protobuf message. It is no interface for other programs. */
package org.grouptrack.linker.state.internal;
