/**
 * Finds which cameras adjoin, and who walked between them, from the timing of exits and entries. Training without
 * labels and the running zone both use it.
 */
package org.grouptrack.linker.internal.routes;
