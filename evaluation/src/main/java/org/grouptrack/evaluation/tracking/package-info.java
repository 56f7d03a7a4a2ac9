/**
 * Measures tracking in one camera: HOTA, MOTA and IDF1 against MOTChallenge truth, and the speed of association. It
 * also simulates detectors and cameras, so that settings can be chosen away from the sequences that are reported.
 */
package org.grouptrack.evaluation.tracking;
