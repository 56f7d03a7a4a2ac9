/**
 * Benchmarks of speed and scale on simulated traffic. Those that need Kafka are given a real cluster; the command line
 * starts it, and the processes under test.
 */
package org.grouptrack.evaluation.scale;
