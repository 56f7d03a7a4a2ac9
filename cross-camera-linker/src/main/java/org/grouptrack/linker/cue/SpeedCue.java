package org.grouptrack.linker.cue;

/** How much the mean speeds of the two stays differ. People keep to their own pace from one camera to the next. */
public final class SpeedCue implements Cue {
    /** Added to both speeds, so that noise does not rule the ratio for people who stand. */
    private static final double SLACK_METRES_PER_SECOND = 0.3;

    @Override
    public String name() {
        return "speed";
    }

    @Override
    public double distance(Stay earlier, Stay later) {
        if (!earlier.hasMotion() || !later.hasMotion()) {
            return ABSENT;
        }
        double slower = Math.min(earlier.speed(), later.speed()) + SLACK_METRES_PER_SECOND;
        return Math.min(1, Math.abs(earlier.speed() - later.speed()) / slower);
    }
}
