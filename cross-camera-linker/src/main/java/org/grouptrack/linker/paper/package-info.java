/**
 * The method of Solera, Calderara, Ristani, Tomasi and Cucchiara (2017) as published: one flat clustering of
 * observations in overlapping windows, over four cues. It is the baseline that the default method is measured against.
 */
package org.grouptrack.linker.paper;
