/**
 * Tracklet linking and social grouping in one camera as a single problem, after Qin and Shelton (2016, section 4). An
 * assignment and a spatio-temporal K-means are solved in turn, while Lagrange multipliers bring them to agree.
 */
package org.grouptrack.groups.social;
