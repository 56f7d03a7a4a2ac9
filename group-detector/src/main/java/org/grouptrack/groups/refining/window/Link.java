package org.grouptrack.groups.refining.window;

/**
 * The possibility that one tracklet is the next of the same person as another. Evidence is in log odds against the
 * first ending and the second being someone new, so a link is worth making when its gain is positive.
 *
 * @param motion the evidence of position, velocity, size, what hid the person and the id that association gave
 * @param appearance the evidence of colour and depth; zero without pixels
 */
public record Link(BoxTracklet from, BoxTracklet to, double motion, double appearance) {
    public double gain() {
        return motion + appearance;
    }
}
