package org.grouptrack.agent.depth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.util.List;
import org.grouptrack.agent.depth.PersonInDepth.Orientation;
import org.grouptrack.agent.depth.RenderedRoom.Person;
import org.grouptrack.agent.detector.Background;
import org.grouptrack.agent.video.VideoFrame;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.tracking.Detection;
import org.junit.jupiter.api.Test;

class DepthCuesTest {
    private final RenderedRoom room = new RenderedRoom(20, 0, 2.2);

    @Test
    void placesAPersonWhoseFeetAreOutOfView() {
        Vec2 ground = see(new Person(0.4, 1.5, 1.7, Color.RED)).ground();
        // The sensor sees the front of the body, which is a hand's breadth before its middle.
        assertThat(ground.distanceTo(new Vec2(0.4, 1.5))).isLessThan(0.15);
    }

    @Test
    void measuresTheDistanceBetweenTwoPeople() {
        assertThat(see(new Person(0, 2.5, 1.7, Color.RED)).metresTo(see(new Person(0, 4.5, 1.7, Color.RED))))
                .isCloseTo(2, within(0.1));
    }

    @Test
    void recognisesAPersonAtThreeTimesTheRangeAndHalfOutOfView() {
        PersonInDepth near = see(new Person(0, 1.5, 1.7, Color.RED));
        double same = near.similarity(see(new Person(0.5, 4.5, 1.7, Color.RED)));
        assertThat(same).isGreaterThan(near.similarity(see(new Person(0, 1.5, 1.7, Color.BLUE))) + 0.05);
        assertThat(same).isGreaterThan(near.similarity(see(new Person(0.5, 4.5, 1.95, Color.RED))));
    }

    @Test
    void keepsOneLookForEachOrientation() {
        PersonInDepth track = see(new Person(0, 2.5, 1.7, Color.RED))
                .updatedWith(see(new Person(0, 3, 1.7, Color.RED)))
                .updatedWith(see(new Person(0, 2.5, 1.7, Color.BLUE)));
        assertThat(track.orientation()).isEqualTo(Orientation.TOWARDS);
        assertThat(track.similarity(see(new Person(0, 3, 1.7, Color.RED))))
                .isGreaterThan(track.similarity(see(new Person(0, 3, 1.7, Color.BLUE))));
        assertThat(track.similarity(see(new Person(0, 2, 1.7, Color.BLUE))))
                .isGreaterThan(track.similarity(see(new Person(0, 2, 1.7, Color.RED))));
    }

    @Test
    void hasTheHundredAndFortyThreeBinsOfTheDepthHistogram() {
        DepthLook look = see(new Person(0, 4, 2.1, Color.RED)).looks().get(Orientation.UNKNOWN);
        assertThat(look.front().vectors()).hasSize(14);
        assertThat(look.front().vectors().get(5)).hasSize(7);
        assertThat(look.plan().vectors().get(0)).hasSize(45);
    }

    @Test
    void separatesPeopleWhoOverlapInTheImageOrTouch() {
        assertThat(detect(room.next(new Person(0, 2.5, 1.7, Color.RED), new Person(0.3, 3.8, 1.8, Color.RED))))
                .hasSize(2);
        assertThat(detect(room.next(new Person(-0.23, 3, 1.7, Color.RED), new Person(0.23, 3, 1.8, Color.RED))))
                .hasSize(2);
        assertThat(detect(room.next())).isEmpty();
    }

    private List<Detection> detect(VideoFrame frame) {
        DepthDetector detector = new DepthDetector(RenderedRoom.LENS);
        Background background = new Background();
        detector.detect(room.next(), background.subtract(frame.picture(), 0));
        return detector.detect(frame, background.subtract(frame.picture(), 1));
    }

    private PersonInDepth see(Person person) {
        VideoFrame frame = room.next(person);
        Body body = Body.in(detect(frame).get(0).box(), frame.depth(), RenderedRoom.LENS, room.pose())
                .orElseThrow();
        return PersonInDepth.of(
                body.position(), room.pose().ground(body.position()), DepthLook.of(body, frame.picture(), room.pose()));
    }
}
