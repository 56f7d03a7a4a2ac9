/**
 * Which member of a group in one camera is which in the next. People are handed over together with their groups, so
 * that a clear match carries its doubtful companions and a stranger who merely fits well is turned away.
 */
package org.grouptrack.linker.members;
