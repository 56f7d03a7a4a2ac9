/**
 * A site made from one real video, by cutting it into two views with a blind strip between them. It measures the whole
 * chain from pixels to identities, and what each appearance cue adds.
 */
package org.grouptrack.evaluation.views;
