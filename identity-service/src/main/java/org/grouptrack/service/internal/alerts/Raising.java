package org.grouptrack.service.internal.alerts;

import java.time.Duration;
import java.util.Collection;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Raises the alerts while this replica has the first partition of the progress topic. The group only keeps replicas from
 * taking turns for ever; that no alert is raised twice rests on {@link Term}'s transactions.
 */
final class Raising extends Duty {

    private final TopicPartition first;
    private volatile @Nullable Term term;
    private boolean idle;

    Raising(Replica replica) {
        super("alerts", replica, replica.topics().alertProgress());
        this.first = new TopicPartition(replica.topics().alertProgress(), 0);
    }

    boolean isLeading() {
        return term != null;
    }

    @Override
    void take(Collection<TopicPartition> partitions) {
        member.pause(partitions);
    }

    @Override
    boolean step(boolean awaited) throws InterruptedException {
        member.poll(idle ? REST : Duration.ZERO);
        idle = true;
        if (!member.assignment().contains(first)) {
            return true;
        }
        if (!replica.follower().isReady()) {
            return false;
        }
        Term current = term;
        if (current == null) {
            current = new Term(replica);
            term = current;
            current.start();
        }
        idle = current.work();
        return idle;
    }

    @Override
    void reset() {
        Term ended = term;
        term = null;
        if (ended != null) {
            ended.close();
        }
    }
}
