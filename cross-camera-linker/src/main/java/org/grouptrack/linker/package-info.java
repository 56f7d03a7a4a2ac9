/**
 * Links observations into visits, camera by camera, and visits into identities, zone by zone. Both levels are
 * deterministic state machines that know neither Kafka nor the wall clock; {@link org.grouptrack.linker.Linker} makes
 * them, and drives them over a recording.
 */
package org.grouptrack.linker;
