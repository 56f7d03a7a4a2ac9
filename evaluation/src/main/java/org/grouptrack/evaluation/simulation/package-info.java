/**
 * A seeded campus with known truth: walkways between disjoint views, and people who walk them alone or in groups that
 * stop, split, merge and re-form. It yields one detection window at a time in bounded memory. Figures measured on it
 * are simulated figures.
 */
package org.grouptrack.evaluation.simulation;
