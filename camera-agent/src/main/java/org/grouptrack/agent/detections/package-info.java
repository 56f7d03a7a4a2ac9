/**
 * Where frames of detections come from. It reads the output of detectors that already run (MOTChallenge files,
 * Ultralytics labels and DeepStream messages), and defines what a source with pixels must offer.
 */
package org.grouptrack.agent.detections;
