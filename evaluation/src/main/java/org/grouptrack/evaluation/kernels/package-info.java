/** JMH benchmarks of inner loops that have more than one implementation. */
package org.grouptrack.evaluation.kernels;
