/**
 * The report that training writes: how it converged, what each cue is worth between each pair of cameras, and the
 * walks that it learned. Pictures are SVG, whose text the viewer draws, so training needs no fonts and no display.
 */
package org.grouptrack.evaluation.report;
