package org.grouptrack.groups.energy;

import java.util.List;
import org.grouptrack.core.domain.Vec2;

/**
 * How well one member fits its group at one tick, from 0 to 1, with the derivatives: V phi + beta1 (C + beta2 B), over
 * its greatest value. V compares speeds (equation 5) and phi headings (equation 6) with the mean of the other members.
 * C is closeness to their centre, and B is 1 when no outsider nearby moves alike (the two parts of equation 9).
 *
 * <p>Equation 9 is infinite at the centre, so d / r^2 becomes 1 / (1 + r^2 / d^2), and its second part is bounded
 * likewise. Headings are not binned, which would leave no gradient: velocities get a small third component instead, so
 * that two people who stand still have the same heading.
 *
 * @param byOffset the derivative by the member's offset from the others' centre
 * @param byPosition the derivative by its position among the outsiders
 * @param byVelocity the derivative by its own velocity
 * @param byOthersVelocity the derivative by the others' mean velocity
 */
record MemberAffinity(double value, Vec2 byOffset, Vec2 byPosition, Vec2 byVelocity, Vec2 byOthersVelocity) {
    /** The paper's sigma, in metres per second. */
    private static final double SPEED_SPREAD = 0.7;

    private static final double STILL_SPEED = 0.25;

    /** Someone outside the group: their offset from the member's unshifted place, and their velocity. */
    record Outsider(Vec2 offset, Vec2 velocity) {}

    /** What stays fixed while the paths move. {@code depthMetres} is the distance that unlike heights imply. */
    record Setting(EnergyModel model, double socialMetres, double depthMetres, List<Outsider> outsiders) {}

    static MemberAffinity of(Setting setting, Vec2 offset, Vec2 shift, Vec2 velocity, Vec2 othersVelocity) {
        double variance = SPEED_SPREAD * SPEED_SPREAD;
        double speed = Math.sqrt(velocity.dot(velocity) + STILL_SPEED * STILL_SPEED);
        double othersSpeed = Math.sqrt(othersVelocity.dot(othersVelocity) + STILL_SPEED * STILL_SPEED);
        double pace = Math.exp(-(speed - othersSpeed) * (speed - othersSpeed) / (2 * variance));
        double cosine = (velocity.dot(othersVelocity) + STILL_SPEED * STILL_SPEED) / (speed * othersSpeed);
        double intra = pace * (1 + cosine) / 2;
        double bySpeed = -intra * (speed - othersSpeed) / variance;
        double across = pace / (2 * speed * othersSpeed);
        Vec2 byVelocity = velocity.times(bySpeed / speed - pace * cosine / (2 * speed * speed))
                .plus(othersVelocity.times(across));
        Vec2 byOthers = othersVelocity
                .times(-bySpeed / othersSpeed - pace * cosine / (2 * othersSpeed * othersSpeed))
                .plus(velocity.times(across));

        double reach = setting.socialMetres * setting.socialMetres;
        double closeness = 1 / (1 + (offset.dot(offset) + setting.depthMetres * setting.depthMetres) / reach);

        double crowding = 0;
        Vec2 crowdingByPosition = Vec2.ZERO;
        Vec2 crowdingByVelocity = Vec2.ZERO;
        for (Outsider outsider : setting.outsiders) {
            Vec2 away = shift.minus(outsider.offset);
            Vec2 unlike = velocity.minus(outsider.velocity);
            double near = 1 / (1 + away.dot(away) / reach);
            double term = near * Math.exp(-unlike.dot(unlike) / (2 * variance));
            crowding += term;
            crowdingByPosition = crowdingByPosition.plus(away.times(-2 * term * near / reach));
            crowdingByVelocity = crowdingByVelocity.plus(unlike.times(-term / variance));
        }
        double distinct = 1 / (1 + crowding);

        double beta1 = setting.model.beta1();
        double beta2 = setting.model.beta2();
        double scale = 1 / (1 + beta1 * (1 + beta2));
        double byCrowding = -scale * beta1 * beta2 * distinct * distinct;
        return new MemberAffinity(
                scale * (intra + beta1 * (closeness + beta2 * distinct)),
                offset.times(-2 * scale * beta1 * closeness * closeness / reach),
                crowdingByPosition.times(byCrowding),
                byVelocity.times(scale).plus(crowdingByVelocity.times(byCrowding)),
                byOthers.times(scale));
    }
}
