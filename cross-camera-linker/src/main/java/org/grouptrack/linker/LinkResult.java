package org.grouptrack.linker;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.grouptrack.linker.identity.Identity;
import org.grouptrack.linker.identity.IdentityEvent;
import org.grouptrack.linker.identity.Visit;
import org.grouptrack.linker.identity.ZoneOutput;

/** A zone's output, gathered as a compacted topic would hold it: the latest version of each identity and visit. */
public final class LinkResult implements ZoneOutput {
    private final Map<String, Identity> identities = new HashMap<>();
    private final Map<String, Visit> visits = new HashMap<>();
    private final List<IdentityEvent> events = new ArrayList<>();

    @Override
    public void identity(Identity identity) {
        identities.put(identity.id(), identity);
    }

    @Override
    public void visit(Visit visit) {
        visits.put(visit.id(), visit);
    }

    @Override
    public void visitRemoved(String visitId) {
        visits.remove(visitId);
    }

    @Override
    public void event(IdentityEvent event) {
        events.add(event);
    }

    /** By id, the retired ones included. */
    public Map<String, Identity> identities() {
        return Collections.unmodifiableMap(identities);
    }

    /** In order of start. */
    public List<Visit> visits() {
        return visits.values().stream()
                .sorted(Comparator.comparingDouble(Visit::start).thenComparing(Visit::id))
                .toList();
    }

    /** In the order in which they were published. */
    public List<IdentityEvent> events() {
        return Collections.unmodifiableList(events);
    }

    /** The identity of each observation, by the observation's id. It is built anew on each call. */
    public Map<String, String> links() {
        Map<String, String> links = new LinkedHashMap<>();
        for (Visit visit : visits()) {
            visit.observationIds().forEach(observation -> links.put(observation, visit.identityId()));
        }
        return links;
    }
}
