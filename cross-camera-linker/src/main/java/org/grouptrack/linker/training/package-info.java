/**
 * Learns a linker model from labelled traffic. Labels become lessons, one for each level, and the structural SVM fits
 * each level's weights, drawn towards those of the model that it starts from.
 */
package org.grouptrack.linker.training;
