package org.grouptrack.service.internal.alerts;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.Iterables;
import com.google.common.collect.SetMultimap;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.grouptrack.core.site.AlertRule;
import org.grouptrack.core.site.Area;
import org.grouptrack.v1.Alert;
import org.grouptrack.v1.Identity;
import org.grouptrack.v1.service.internal.OccurrenceState;
import org.grouptrack.v1.service.internal.RuleProgress;

/**
 * Applies one rule in one zone, a second of event time after another. It has no clock, and all that it knows is in its
 * {@link RuleProgress}.
 *
 * <p>A group carries on an occurrence when it shares an identity, a visit or a member with it, or split or merged from it.
 * A provisional identity may yet turn out to be another, so a second alert waits until that is ruled out.
 */
final class RuleAlerts {

    /** Four detection windows: somebody who is hidden for a moment, or steps over a line and back, ends nothing. */
    static final long GRACE_SECONDS = 20;

    /** The longest outage of the cameras across which alerts stay open. */
    static final long LONGEST_OUTAGE_SECONDS = 300;

    /** A crowd that must last has to be there in every detection window. */
    private static final long DIP_SECONDS = 5;

    /** Identities are final within 35 s. This bounds the wait for one that never is, and is how long marks are of use. */
    private static final long UNDECIDED_SECONDS = 60;

    private final AlertRule rule;
    private final String zone;
    private final long graceSeconds;
    private final Consumer<Alert> out;
    private final List<Occurrence> occurrences = new ArrayList<>();
    private final StayTimers timers;
    private long unwatchedSeconds;
    private long outageSeconds;

    /** @param longestGap how long the linker follows a group between cameras, as a rule without a place then does too */
    RuleAlerts(AlertRule rule, String zone, Duration longestGap, RuleProgress saved, Consumer<Alert> out) {
        this.rule = rule;
        this.zone = zone;
        this.out = out;
        graceSeconds =
                Math.max(GRACE_SECONDS, rule.area().isEmpty() && rule.camera().isEmpty() ? longestGap.toSeconds() : 0);
        for (OccurrenceState state : saved.getOccurrencesList()) {
            Occurrence former = new Occurrence(state);
            if (couldBeOf(rule, state.getAlert())) {
                occurrences.add(former);
            } else if (former.isRaised()) {
                out.accept(former.end());
            }
        }
        timers = new StayTimers(saved.getTimersMap());
        unwatchedSeconds = saved.getUnwatchedSeconds();
        outageSeconds = saved.getOutageSeconds();
    }

    /** A rule can keep its name while its kind or its place is changed. */
    private static boolean couldBeOf(AlertRule rule, Alert alert) {
        return alert.getKind().name().equals(rule.kind().name())
                && alert.getArea().equals(rule.area().map(Area::name).orElse(""))
                && rule.watches(alert.getCamera());
    }

    AlertRule rule() {
        return rule;
    }

    /**
     * Takes the next second.
     *
     * @param groups those in the rule's place
     * @param blind whether the cameras may have been down, so that seeing nobody proves nothing
     * @param identities what an id stands for now
     */
    void tick(long seconds, List<Sighting> groups, boolean blind, Function<String, Optional<Identity>> identities) {
        outageSeconds = blind ? outageSeconds + 1 : 0;
        unwatchedSeconds += blind && outageSeconds <= LONGEST_OUTAGE_SECONDS ? 1 : 0;
        long watched = seconds - unwatchedSeconds;
        if (!groups.isEmpty() && rule.appliesAt(Instant.ofEpochSecond(seconds))) {
            if (rule.kind() == AlertRule.Kind.CROWD) {
                seeCrowd(groups, seconds, watched);
            } else {
                seeGroups(groups, watched);
            }
        }
        Set<Occurrence> awaited = raiseWhatIsDue(seconds, identities);
        occurrences.removeIf(each -> {
            long quiet = watched - each.lastWatchedSeconds();
            each.forgetMarksBefore(watched - graceSeconds - UNDECIDED_SECONDS);
            boolean over = quiet > (each.isRaised() ? graceSeconds : DIP_SECONDS) && !awaited.contains(each);
            if (over && each.isRaised()) {
                out.accept(each.end());
            }
            return over;
        });
        timers.forgetBefore(watched - graceSeconds);
    }

    private void seeCrowd(List<Sighting> groups, long seconds, long watched) {
        if (groups.stream().mapToInt(Sighting::people).sum() >= rule.people()) {
            if (occurrences.isEmpty()) {
                begin("", seconds, seconds + rule.longerThan().toSeconds());
            }
            occurrences.get(0).see(groups, watched);
        }
    }

    private void seeGroups(List<Sighting> groups, long watched) {
        SetMultimap<Long, Occurrence> byMark = HashMultimap.create();
        occurrences.forEach(each -> each.marks().forEach(mark -> byMark.put(mark, each)));
        for (Sighting group : groups) {
            if (group.people() < rule.people()) {
                continue;
            }
            boolean timed = rule.kind() == AlertRule.Kind.STAY;
            long since = timed ? timers.since(group, rule.people(), watched) : group.seconds();
            if (timed && 1_000 * (group.seconds() - since) <= rule.longerThan().toMillis()) {
                continue;
            }
            List<Long> marks = group.marks();
            Set<Occurrence> own = new HashSet<>();
            Iterables.concat(marks, Marks.ofFamily(group.identity())).forEach(mark -> own.addAll(byMark.get(mark)));
            if (own.isEmpty()) {
                own.add(begin(group.identity().getId(), since, group.seconds()));
            }
            for (Occurrence each : own) {
                each.see(List.of(group), watched);
                each.mark(marks, watched);
            }
        }
    }

    private Occurrence begin(String identityId, long startSeconds, long raisedSeconds) {
        Occurrence begun = new Occurrence(Alert.newBuilder()
                .setRule(rule.name())
                .setKind(Alert.Kind.valueOf(rule.kind().name()))
                .setZone(zone)
                .setArea(rule.area().map(Area::name).orElse(""))
                .setIdentityId(identityId)
                .setStartSeconds((double) startSeconds)
                .setRaisedSeconds((double) raisedSeconds));
        occurrences.add(begun);
        return begun;
    }

    /** Gives the occurrences that must wait, and the alerts that they wait on. */
    private Set<Occurrence> raiseWhatIsDue(long seconds, Function<String, Optional<Identity>> identities) {
        Predicate<Occurrence> provisional = each -> identities
                .apply(each.alert().getIdentityId())
                .filter(identity -> identity.getState() == Identity.State.PROVISIONAL)
                .isPresent();
        Set<Occurrence> awaited = new HashSet<>();
        for (Occurrence candidate : List.copyOf(occurrences)) {
            if (candidate.isRaised()
                    || candidate.lastSeconds() < candidate.alert().getRaisedSeconds()) {
                continue;
            }
            if (!candidate.alert().getIdentityId().isEmpty() && !isNew(candidate, identities)) {
                occurrences.remove(candidate);
                continue;
            }
            List<Occurrence> rivals = occurrences.stream()
                    .filter(other -> other.isRaised()
                            && !other.isBeside(candidate)
                            && (provisional.test(candidate) || provisional.test(other)))
                    .toList();
            if (rivals.isEmpty() || seconds - candidate.alert().getRaisedSeconds() >= UNDECIDED_SECONDS) {
                out.accept(candidate.raise());
            } else {
                awaited.add(candidate);
                awaited.addAll(rivals);
            }
        }
        return awaited;
    }

    /** False for a group that has been erased, or that has an alert already, which then takes this occurrence over. */
    private boolean isNew(Occurrence candidate, Function<String, Optional<Identity>> identities) {
        Identity identity = identities.apply(candidate.alert().getIdentityId()).orElse(null);
        if (identity == null) {
            return false;
        }
        List<Long> marks = new ArrayList<>(candidate.marks());
        marks.addAll(Marks.ofFamily(identity));
        Optional<Occurrence> same = occurrences.stream()
                .filter(other -> other.isRaised() && !Collections.disjoint(other.marks(), marks))
                .findFirst();
        same.ifPresent(other -> other.absorb(candidate));
        return same.isEmpty();
    }

    /** Ends what is open, since nothing more will be seen. By then every identity is final. */
    void finish(long seconds, Function<String, Optional<Identity>> identities) {
        raiseWhatIsDue(seconds + UNDECIDED_SECONDS, identities);
        occurrences.stream().filter(Occurrence::isRaised).forEach(each -> out.accept(each.end()));
        occurrences.clear();
        timers.forgetBefore(Long.MAX_VALUE);
    }

    /** Drops alerts that have expired or been erased, without an end, and says whether it had any of them. */
    boolean forget(Set<String> alertIds) {
        return occurrences.removeIf(each -> alertIds.contains(each.alert().getId()));
    }

    /** Whether time in which nobody is seen would change nothing. */
    boolean isIdle() {
        return occurrences.isEmpty() && timers.all().isEmpty();
    }

    RuleProgress save() {
        return RuleProgress.newBuilder()
                .addAllOccurrences(occurrences.stream().map(Occurrence::save).toList())
                .putAllTimers(timers.all())
                .setUnwatchedSeconds(unwatchedSeconds)
                .setOutageSeconds(outageSeconds)
                .build();
    }
}
