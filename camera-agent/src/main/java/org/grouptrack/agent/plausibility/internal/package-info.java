/**
 * Whether input can be what it claims to be: people of the usual size, at a walking pace. Every command and live source
 * applies these same tests. Not for users.
 */
package org.grouptrack.agent.plausibility.internal;
