package org.grouptrack.service.internal.alerts;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.grouptrack.core.site.AlertRule;
import org.grouptrack.core.site.Site;
import org.grouptrack.service.internal.plan.Stays;
import org.grouptrack.service.view.Position;
import org.grouptrack.service.view.Queries;
import org.grouptrack.service.view.VisitFilter;
import org.grouptrack.v1.Alert;
import org.grouptrack.v1.Identity;
import org.grouptrack.v1.Visit;
import org.grouptrack.v1.service.internal.AlertProgress;
import org.grouptrack.v1.service.internal.RuleProgress;
import org.jspecify.annotations.Nullable;

/** Takes the rules of one zone through the visits in the view, behind the linker, whether those are live or a replay. */
final class ZoneAlerts {

    /** One more window is solved before a second is looked at, in which the linker joins what overlapping cameras saw. */
    private static final long LAG_SECONDS = 5;

    /** Bounds the visits that are held at once, and the work between two commits. */
    private static final long PORTION_SECONDS = 30;

    /** A site that gains rules gets no alerts for its history, but a replay that began just before the service does. */
    static final Duration LOOK_BACK = Duration.ofMinutes(10);

    /** How far a camera can run ahead in a replay, and so how much earlier than the first written a visit can start. */
    private static final long LEAD_SECONDS = 180;

    /** Times beyond any real one are cut, so that they are instants and their arithmetic cannot overflow. */
    private static final double FARTHEST_SECONDS = 1e12;

    /** A visit, and a time that it spent in a rule's place. */
    private record Stay(Visit visit, double start, double end) {}

    private final Queries queries;
    private final InstantSource clock;
    private final List<String> cameras;
    private final List<String> watchedCameras;
    private final List<RuleAlerts> rules = new ArrayList<>();
    private final Map<String, Optional<Identity>> identities = new HashMap<>();
    private final Instant newsSince;
    private boolean begun;
    private long nextSeconds;
    private long strideSeconds = PORTION_SECONDS;
    private @Nullable Horizon reached;
    private @Nullable Horizon goal;
    private long goalSeconds;
    private boolean jumped;

    /** Carries on from saved progress, if there is any. The alerts of a rule that no longer applies here end at once. */
    ZoneAlerts(
            Site site,
            String zone,
            Optional<AlertProgress> saved,
            Queries queries,
            InstantSource clock,
            Consumer<Alert> out) {
        this.queries = queries;
        this.clock = clock;
        newsSince = clock.instant().minus(LOOK_BACK);
        cameras = site.zones().getOrDefault(zone, List.of());
        AlertProgress progress = saved.orElse(AlertProgress.getDefaultInstance());
        nextSeconds = saved.isPresent() ? progress.getNextSeconds() : Long.MIN_VALUE;
        Map<String, RuleProgress> unclaimed = new HashMap<>(progress.getRulesMap());
        for (AlertRule rule : site.alerts().rules()) {
            if (cameras.stream().anyMatch(rule::watches)) {
                RuleProgress own =
                        Objects.requireNonNullElse(unclaimed.remove(rule.name()), RuleProgress.getDefaultInstance());
                rules.add(new RuleAlerts(rule, zone, site.linking().maxGap(), own, out));
            }
        }
        // Progress of which no rule is left may be days old, since a site without rules does not touch it.
        begun = unclaimed.size() < progress.getRulesCount();
        unclaimed.values().stream()
                .flatMap(rule -> rule.getOccurrencesList().stream())
                .map(Occurrence::new)
                .filter(Occurrence::isRaised)
                .forEach(open -> out.accept(open.end()));
        watchedCameras = cameras.stream()
                .filter(camera -> rules.stream().anyMatch(own -> own.rule().watches(camera)))
                .toList();
    }

    boolean hasRules() {
        return !rules.isEmpty();
    }

    /** Takes the linker's horizon as the goal, if there is none yet, and says whether there is work. */
    boolean aim() {
        if (goal == null && hasRules()) {
            goal = Horizon.of(
                            cameras.stream()
                                    .flatMap(camera -> queries.status(camera).stream())
                                    .toList(),
                            clock.instant())
                    .filter(horizon -> !horizon.equals(reached))
                    .orElse(null);
            goalSeconds = Long.MIN_VALUE;
        }
        return goal != null;
    }

    /** Whether the view must catch up before the work, since a status can arrive before the visits that it covers. */
    boolean hasNewGoal() {
        return goal != null && goalSeconds == Long.MIN_VALUE;
    }

    /** Does one portion of the work. */
    void work() {
        Horizon horizon = goal;
        if (horizon == null) {
            return;
        }
        identities.clear();
        if (hasNewGoal()) {
            plan(horizon);
        }
        if (nextSeconds < goalSeconds) {
            advance();
        }
        if (nextSeconds >= goalSeconds) {
            if (horizon.over()) {
                rules.forEach(rule -> rule.finish(nextSeconds, this::identity));
            }
            reached = horizon;
            goal = null;
        }
    }

    private void plan(Horizon horizon) {
        double linked = horizon.linkedSeconds();
        goalSeconds = horizon.finalised()
                ? whole(visits(linked, Double.POSITIVE_INFINITY)
                                .mapToDouble(Visit::getEndSeconds)
                                .max()
                                .orElse(linked))
                        + 1
                : whole(linked) - LAG_SECONDS;
        if (!begun) {
            begun = true;
            OptionalDouble first = queries.firstStartWrittenSince(newsSince.toEpochMilli(), Set.copyOf(cameras));
            long news =
                    first.isPresent() ? Math.min(goalSeconds, whole(first.getAsDouble()) - LEAD_SECONDS) : goalSeconds;
            nextSeconds = Math.max(nextSeconds, news);
        }
        // A live zone moves a window at a time, so a jump means that some part of the system was down.
        boolean live = Math.abs(clock.instant().getEpochSecond() - linked) < RuleAlerts.LONGEST_OUTAGE_SECONDS;
        jumped = live && goalSeconds - nextSeconds > RuleAlerts.GRACE_SECONDS;
    }

    /** Looks at the next portion, or passes over empty time in doubling strides. */
    private void advance() {
        while (nextSeconds < goalSeconds && rules.stream().allMatch(RuleAlerts::isIdle)) {
            long to = Math.min(goalSeconds, nextSeconds + strideSeconds);
            if (visits(nextSeconds, to).findAny().isEmpty()) {
                nextSeconds = to;
                strideSeconds = Math.min(2 * strideSeconds, (long) FARTHEST_SECONDS);
            } else if (strideSeconds > PORTION_SECONDS) {
                strideSeconds = Math.max(PORTION_SECONDS, (to - nextSeconds) / 4);
            } else {
                break;
            }
        }
        long to = Math.min(goalSeconds, nextSeconds + PORTION_SECONDS);
        List<Visit> visits = visits(nextSeconds, to).toList();
        rules.forEach(rule -> apply(rule, visits, to));
        nextSeconds = to;
    }

    private void apply(RuleAlerts rule, List<Visit> visits, long to) {
        List<Stay> seen = visits.stream()
                .filter(visit -> rule.rule().watches(visit.getCamera()))
                .map(visit -> new Stay(visit, visit.getStartSeconds(), visit.getEndSeconds()))
                .toList();
        List<Stay> inPlace = rule.rule()
                .area()
                .map(area -> seen.stream()
                        .flatMap(whole -> Stays.in(area, whole.visit()).stream()
                                .map(part -> new Stay(whole.visit(), part.getStartSeconds(), part.getEndSeconds())))
                        .toList())
                .orElse(seen);
        for (long seconds = nextSeconds; seconds < to; seconds++) {
            rule.tick(
                    seconds,
                    sightings(inPlace, seconds),
                    jumped && at(seen, seconds).findAny().isEmpty(),
                    this::identity);
        }
    }

    private List<Sighting> sightings(List<Stay> stays, long seconds) {
        Map<String, Sighting> groups = new TreeMap<>();
        at(stays, seconds)
                .forEach(visit -> identity(visit.getIdentityId())
                        .ifPresent(identity -> groups.computeIfAbsent(
                                        identity.getId(), id -> new Sighting(identity, new ArrayList<>(), seconds))
                                .visits()
                                .add(visit)));
        return List.copyOf(groups.values());
    }

    private static Stream<Visit> at(List<Stay> stays, long seconds) {
        return stays.stream()
                .filter(stay -> stay.start() <= seconds && seconds <= stay.end())
                .map(Stay::visit);
    }

    private Stream<Visit> visits(double from, double to) {
        return watchedCameras.stream()
                .flatMap(camera ->
                        queries.visits("", new VisitFilter(camera, from, to, Optional.empty()), Position.TOP));
    }

    private Optional<Identity> identity(String id) {
        return identities.computeIfAbsent(id, queries::identityInBrief);
    }

    private static long whole(double seconds) {
        return (long) Math.floor(Math.max(-FARTHEST_SECONDS, Math.min(FARTHEST_SECONDS, seconds)));
    }

    /** Drops alerts that have expired or been erased, and says whether it had any of them. */
    boolean forget(Set<String> alertIds) {
        boolean had = false;
        for (RuleAlerts rule : rules) {
            had |= rule.forget(alertIds);
        }
        return had;
    }

    /** Empty when there is nothing to carry on from. */
    Optional<AlertProgress> save() {
        AlertProgress.Builder progress = AlertProgress.newBuilder().setNextSeconds(nextSeconds);
        rules.forEach(rule -> progress.putRules(rule.rule().name(), rule.save()));
        return begun && hasRules() ? Optional.of(progress.build()) : Optional.empty();
    }
}
