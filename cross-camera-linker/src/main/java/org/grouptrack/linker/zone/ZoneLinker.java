package org.grouptrack.linker.zone;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.linker.camera.Admission;
import org.grouptrack.linker.camera.VisitUpdate;
import org.grouptrack.linker.identity.IdentityEvent;
import org.grouptrack.linker.identity.Ids;
import org.grouptrack.linker.identity.ZoneOutput;
import org.grouptrack.linker.internal.clustering.LevelTwo;
import org.grouptrack.linker.internal.layout.SiteLearner;
import org.grouptrack.linker.internal.strangers.Strangers;
import org.grouptrack.linker.state.Changes;
import org.grouptrack.linker.state.StateStore;
import org.grouptrack.linker.state.Watermark;

/**
 * Level two, for one zone. A new visit is published at once, with a provisional identity of its own. Each time the
 * watermark passes a 5 s boundary, the visits of the last 30 s are linked afresh, on the updates before that boundary
 * only, and the oldest become final. What is final therefore depends neither on how the cameras' updates interleave
 * nor on how the watermark moves. It is not thread-safe.
 *
 * <p>A method that takes an output publishes at once. Its twin without one leaves that to {@link #publish}, which gives
 * every event, but only the latest version of each identity and visit.
 */
public final class ZoneLinker {
    /** A decision is final at the first boundary that is this long after its visit began. */
    private static final double LAG_SECONDS = 30;

    private final LevelTwo rules;
    private final Changes changes = new Changes();
    private final Watermark watermark;
    private final People people;
    private final Visits visits;
    private final Identities identities;
    private final Strangers strangers;
    private final SiteLearner site;
    private final Lessons lessons;
    private final ErasedVisits erased;
    private final Publisher publisher;
    private final Intake intake;
    private final WhoIsWho whoIsWho;
    private final VisitDecisions decisions;

    /** Whether the next boundary has work to do even if no update waits for it. */
    private boolean busy;

    /**
     * Rebuilds a machine with the built-in weights for both clusterings, and the default limits.
     *
     * @deprecated use {@link org.grouptrack.linker.Linker#zone}
     */
    @Deprecated
    public ZoneLinker(String zone, ZoneRules rules, Map<String, byte[]> saved) {
        this(zone, saved, rules.asLevelTwo());
    }

    /** For {@link org.grouptrack.linker.Linker#zone}, through which other programs get a machine. */
    public ZoneLinker(String zone, Map<String, byte[]> saved, LevelTwo rules) {
        this.rules = rules;
        ZoneRecords records = ZoneRecords.read(saved);
        watermark = new Watermark(saved);
        people = new People(records, changes);
        visits = new Visits(records, people, watermark.seconds(), changes);
        identities = new Identities(records, visits.all(), changes);
        strangers = new Strangers(records.strangers(), changes);
        site = new SiteLearner(rules, saved, changes);
        lessons = new Lessons(rules, site, strangers);
        erased = new ErasedVisits(records, changes);
        publisher = new Publisher(zone, identities, changes);
        intake = new Intake(visits, people, strangers, site, publisher);
        whoIsWho = new WhoIsWho(rules, people, strangers, site, lessons);
        decisions = new VisitDecisions(rules, visits, identities, whoIsWho, publisher);
        busy = !visits.all().isEmpty();
    }

    /** Takes a camera's update, and publishes the visit with its identity so far. */
    public Admission accept(VisitUpdate update, ZoneOutput out) {
        Admission admission = accept(update);
        publish(out);
        return admission;
    }

    public Admission accept(VisitUpdate update) {
        boolean isCorrection = !update.movedFrom().isEmpty();
        if (update.time() < watermark()) {
            // The zone went on without this camera, and has used the observation as it was first placed.
            String lateId = erased.currentId(update.visitId());
            if (!isCorrection && !lateId.isEmpty() && visits.get(lateId) == null) {
                // The zone may have published and forgotten this visit, whose id must then not begin again.
                erased.add(lateId, watermark());
            }
            return isCorrection ? Admission.DUPLICATE : Admission.LATE;
        }
        String visitId = erased.continueWith(update.visitId(), update.observation());
        VisitState visit = visits.get(visitId);
        VisitState source = isCorrection ? visits.get(erased.currentId(update.movedFrom())) : null;
        if (visit != null && awaits(visit, update)) {
            if (visit != source || visit.waiting.contains(update)) {
                return Admission.DUPLICATE;
            }
            visit.waiting.removeIf(known -> sameObservation(known, update));
        } else if (source != null) {
            withdraw(update, source, visit == null ? Ids.ofIdentity(visitId) : visit.identityId());
        }
        boolean isNew = visit == null;
        if (visit == null) {
            visit = new VisitState(visitId, update.camera());
            visits.add(visit);
            identities.attach(visit);
        }
        visits.offer(visit, update);
        publisher.visitAndIdentities(visit);
        if (isNew) {
            publisher.event(IdentityEvent.Type.CREATED, visit, visit.parts.get(0));
        }
        return Admission.ACCEPTED;
    }

    /** Takes the promise that no update to come is before a time, and solves the windows up to it. */
    public void advance(double promised, ZoneOutput out) {
        advance(promised);
        publish(out);
    }

    public void advance(double promised) {
        if (promised == Double.POSITIVE_INFINITY) {
            finish();
            return;
        }
        double target = Watermark.boundaryAtOrBefore(promised);
        if (target > watermark()) {
            solveUpTo(target);
            watermark.raise(target, changes);
        }
    }

    /**
     * Makes everything final, exactly as a long silence would. The watermark moves only past the last update, so that
     * footage which follows on is not late.
     */
    public void finish(ZoneOutput out) {
        finish();
        publish(out);
    }

    public void finish() {
        double reached = visits.all().stream()
                .flatMap(visit -> visit.waiting.stream())
                .mapToDouble(update -> Watermark.boundaryAfter(update.time()))
                .reduce(watermark(), Math::max);
        solveUpTo(Double.POSITIVE_INFINITY);
        watermark.raise(reached, changes);
    }

    /** Publishes what has changed since the last time. Call it before {@link #save}, which does not store that. */
    public void publish(ZoneOutput out) {
        publisher.flush(out);
    }

    /** How many changes to its results it has made, published or not, which is a measure of its work. */
    public long changeCount() {
        return publisher.changeCount();
    }

    /**
     * Forgets an identity and visits, whose ids are then never published again; people who are still in view get new
     * ones. Nothing is published for the ids that are given, but relatives are published without them.
     */
    public void erase(String identityId, Collection<String> visitIds, ZoneOutput out) {
        publish(out);
        new Eraser(visits, people, identities, strangers, lessons, erased, publisher).erase(identityId, visitIds);
        publish(out);
    }

    /** Drops every descriptor, as after a long silence. Otherwise each goes when nothing can be linked to it. */
    public void forgetDescriptors() {
        people.forgetDescriptors();
        identities.forgetDescriptors();
        strangers.forgetAll();
        site.forgetTraffic();
    }

    /** The time before which updates are late: a window boundary, or minus infinity at first. */
    public double watermark() {
        return watermark.seconds();
    }

    /** What it has learned from its own traffic. It is for GroupTrack's own commands, and may change. */
    public SiteLearner site() {
        return site;
    }

    /** Reports the records that changed since the last call. */
    public void save(StateStore store) {
        changes.saveTo(store);
    }

    private void solveUpTo(double target) {
        double now = watermark();
        while (busy || !visits.dueBoundaries().isEmpty()) {
            double next = busy ? Watermark.boundaryAfter(now) : Double.POSITIVE_INFINITY;
            now = visits.dueBoundaries().isEmpty()
                    ? next
                    : Math.min(next, visits.dueBoundaries().first());
            if (now > target) {
                break;
            }
            forget(now);
            busy = solve(now);
            if (now == target) {
                return;
            }
        }
        if (target < Double.POSITIVE_INFINITY) {
            forget(target);
        }
    }

    /** Solves the window that ends at a boundary, and tells whether anything is left for the next one. */
    private boolean solve(double now) {
        List<List<Intake.Sighting>> sightings = intake.apply(now);
        lessons.observe(sightings, now);
        if (rules.ground() == GroundMode.SHARED) {
            Overlaps.add(sightings, people);
        } else {
            Overlaps.add(sightings, site, people);
        }
        Set<VisitState> withOtherPeople = new HashSet<>();
        for (Node node : whoIsWho.solve(now)) {
            for (Membership membership : node.memberships) {
                withOtherPeople.add(membership.visit);
                if (node.isMember()) {
                    publisher.visit(membership.visit);
                }
            }
        }
        double due = now - LAG_SECONDS;
        return intake.closeVisits(now) | decisions.solve(withOtherPeople, due, now) | whoIsWho.finaliseBefore(due, now);
    }

    /** Forgets what no later decision can need. The result is the same whether or not earlier calls were made. */
    private void forget(double now) {
        double undecidedSeconds = LAG_SECONDS + 2 * Observation.WINDOW_SECONDS;
        double earliestEntry = now - undecidedSeconds;
        double horizon = rules.settings().horizonSeconds();
        for (VisitState visit :
                visits.endedBefore(earliestEntry - rules.settings().maxGapSeconds())) {
            publisher.capture(visit);
            boolean recognisable = visit.memberships.stream().anyMatch(own -> own.node.person.isStored());
            visit.memberships.forEach(people::archive);
            identities.archive(
                    visit, recognisable ? visit.end() + horizon + undecidedSeconds : Double.NEGATIVE_INFINITY);
            visits.remove(visit);
        }
        people.forgetBefore(earliestEntry - horizon);
        strangers.forgetFewBefore(earliestEntry - horizon);
        identities.forget(now, publisher::capture);
        erased.forget(now);
        site.forget(now);
    }

    /** Takes a misplaced observation out of a visit, which ends if it had no other. */
    private void withdraw(VisitUpdate update, VisitState visit, String survivorId) {
        if (!visit.hasBegun() && visit.waiting.stream().allMatch(known -> sameObservation(known, update))) {
            publisher.retire(visit, visit.parts.get(0), survivorId, update.time());
            publisher.removed(visit.id);
            identities.detach(visit);
            visits.remove(visit);
        } else if (visit.waiting.removeIf(known -> sameObservation(known, update))) {
            publisher.visitAndIdentities(visit);
            // The visit may have stayed open for this observation alone.
            busy |= visit.hasBegun();
        }
    }

    private static boolean awaits(VisitState visit, VisitUpdate update) {
        for (VisitUpdate known : visit.waiting) {
            if (sameObservation(known, update)) {
                return true;
            }
        }
        return false;
    }

    private static boolean sameObservation(VisitUpdate first, VisitUpdate second) {
        return first.time() == second.time()
                && first.observation().id().equals(second.observation().id());
    }
}
