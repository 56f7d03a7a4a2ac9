/** Parts of the service's benchmark that the command line needs. They are no interface for other programs. */
package org.grouptrack.evaluation.scale.internal;
