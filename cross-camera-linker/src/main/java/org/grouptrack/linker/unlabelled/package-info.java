/**
 * Training from traffic alone. Routes between cameras show as exits that are followed by entries more often than
 * chance allows; the handovers that they explain with confidence then stand in for labels.
 */
package org.grouptrack.linker.unlabelled;
