/**
 * Accuracy measures for links, groups and whole sites, and the files of truth and results that they compare. All
 * figures are in percent.
 */
package org.grouptrack.evaluation.measures;
