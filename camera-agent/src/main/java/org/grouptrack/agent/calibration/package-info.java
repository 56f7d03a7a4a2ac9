/**
 * Measuring a camera, and doubting the result. It fits a calibration to point pairs, and finds the usual mistakes in one:
 * collinear points, an inverted matrix, a wrong resolution, wrong units.
 */
package org.grouptrack.agent.calibration;
