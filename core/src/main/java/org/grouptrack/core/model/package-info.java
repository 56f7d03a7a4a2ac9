/**
 * The versioned JSON form that all learned models share. Reading and writing the files is left to the caller.
 */
package org.grouptrack.core.model;
