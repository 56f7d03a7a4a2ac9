/**
 * What a person in a box looks like and how the pixels move: colour histograms, SIFT descriptors, a re-identification
 * embedding and optical flow. Only these numbers leave the agent, never an image.
 */
package org.grouptrack.agent.appearance;
