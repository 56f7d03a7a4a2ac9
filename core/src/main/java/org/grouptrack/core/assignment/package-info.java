/**
 * Best one-to-one matching of two sets. Association, member matching and the accuracy measures all use it.
 */
package org.grouptrack.core.assignment;
