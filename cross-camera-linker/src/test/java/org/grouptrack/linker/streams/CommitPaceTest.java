package org.grouptrack.linker.streams;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class CommitPaceTest {
    private static final long NOW = 1_000_000;

    private final CommitPace pace = new CommitPace();

    /** Reads a record of some age at every check, until a commit is due or a second has passed. */
    private long dueUnderSteadyInput(long ageMs) {
        long passed = 0;
        for (; passed < 1000; passed += 20) {
            pace.read(1, NOW + passed - ageMs, NOW + passed);
            if (pace.isDue(NOW + passed)) {
                break;
            }
        }
        return passed;
    }

    @Test
    void freshInputIsCommittedWhenItPausesAndThenNothingIs() {
        pace.read(1, NOW, NOW);

        assertThat(pace.isDue(NOW + 20)).isFalse();
        assertThat(pace.isDue(NOW + 40)).isTrue();
        pace.committed();
        assertThat(pace.isDue(NOW + 5000)).isFalse();
    }

    @Test
    void freshInputThatNeverPausesIsCommittedAllTheSame() {
        assertThat(dueUnderSteadyInput(10)).isEqualTo(100);
    }

    @Test
    void aBacklogIsCommittedOnlyWhenItRunsOut() {
        assertThat(dueUnderSteadyInput(60_000)).isEqualTo(1000);
        assertThat(pace.isBacklog()).isTrue();

        assertThat(pace.isDue(NOW + 1020)).isFalse();
        assertThat(pace.isDue(NOW + 1100)).isTrue();
        assertThat(pace.isBacklog()).isFalse();
    }

    @Test
    void aFreshBurstIsCommittedInPartsAndAnOldOneIsNot() {
        assertThat(pace.read(1000, NOW, NOW)).isFalse();
        assertThat(pace.read(1000, NOW, NOW)).isTrue();
        pace.committed();
        assertThat(pace.read(1000, NOW, NOW)).isFalse();
        assertThat(pace.read(100_000, NOW - 60_000, NOW)).isFalse();
    }

    @Test
    void aStageThatFeedsAnotherCommitsABacklogSoonerThanTheLastStage() {
        CommitPace feeding = new CommitPace(true);
        CommitPace last = new CommitPace();
        List<Boolean> due = new ArrayList<>();

        for (long nowMs = 100_000; nowMs <= 100_500; nowMs += 250) {
            feeding.read(1, 0, nowMs);
            last.read(1, 0, nowMs);
            due.add(feeding.isDue(nowMs));
            assertThat(last.isDue(nowMs)).isFalse();
        }

        assertThat(due).containsExactly(false, false, true);
    }
}
