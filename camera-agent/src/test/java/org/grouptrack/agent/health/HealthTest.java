package org.grouptrack.agent.health;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.grouptrack.agent.health.Problem.Kind;
import org.grouptrack.v1.CameraProblem;
import org.junit.jupiter.api.Test;

class HealthTest {
    private long seconds;

    @Test
    void aShortBreakIsNoProblemAndALongOneGivesItsCause() {
        PictureWatch watch = new PictureWatch(() -> TimeUnit.SECONDS.toNanos(seconds));
        seconds = 100;
        assertThat(watch.problems()).as("before it is read").isEmpty();
        watch.connecting();
        watch.failed("Connection refused", false);
        seconds += 5;
        assertThat(watch.problems()).isEmpty();

        watch.connecting();
        seconds += 7;
        assertThat(watch.problems())
                .containsExactly(new Problem(Kind.NO_PICTURES, "no pictures for 12 s: Connection refused"));

        watch.pictureArrived();
        assertThat(watch.problems()).isEmpty();
    }

    @Test
    void aRefusedPasswordIsAProblemAtOnceUntilTheAnswerChanges() {
        PictureWatch watch = new PictureWatch(() -> TimeUnit.SECONDS.toNanos(seconds));
        watch.connecting();
        watch.failed("401", true);
        assertThat(watch.problems()).extracting(Problem::kind).containsExactly(Kind.PASSWORD_REFUSED);

        seconds += 60;
        watch.failed("Connection refused", false);
        assertThat(watch.problems()).extracting(Problem::kind).containsExactly(Kind.NO_PICTURES);
    }

    @Test
    void aLossShowsForAMinuteAndIsThenCountedAfresh() {
        RecentLoss loss = new RecentLoss(Kind.FRAMES_DROPPED, "lost", () -> Instant.ofEpochSecond(seconds));
        loss.count(0);
        assertThat(loss.problems()).isEmpty();
        loss.count(2);
        seconds += 50;
        loss.count(5);
        seconds += 50;
        loss.count(5);
        assertThat(loss.problems()).containsExactly(new Problem(Kind.FRAMES_DROPPED, "lost (5 lately)"));

        seconds += 11;
        assertThat(loss.problems()).isEmpty();
        loss.count(6);
        assertThat(loss.problems()).extracting(Problem::detail).containsExactly("lost (1 lately)");
    }

    @Test
    void everyKindCanBeSent() {
        assertThat(Arrays.stream(CameraProblem.Kind.values()).map(Enum::name))
                .containsAll(Arrays.stream(Kind.values()).map(Enum::name).toList());
    }
}
