package org.grouptrack.linker.streams;

import com.google.protobuf.ByteString;
import java.util.Collection;
import org.grouptrack.linker.LinkResult;
import org.grouptrack.linker.Linker;
import org.grouptrack.linker.camera.Admission;
import org.grouptrack.linker.camera.VisitUpdate;
import org.grouptrack.linker.identity.ZoneOutput;
import org.grouptrack.linker.internal.layout.KnownCamera;
import org.grouptrack.linker.zone.ZoneLinker;

/**
 * A zone's state machine, kept in the store. A transaction in which it only took updates adds them to a {@link Journal};
 * any other saves the machine's changed records, and empties the journal.
 */
final class DurableMachine {
    /** The shelf of the machines' records, under which each zone has its own. */
    static final String RECORDS = "m";

    private final Shelf records;
    private final ZoneLinker machine;
    private final Journal journal;
    private final ZoneOutput out;
    private double savedWatermark;
    private boolean mustSave;

    /** Restores a zone's machine from the store, or starts it afresh. */
    DurableMachine(String zone, Linker linker, Shelf store, ZoneOutput out) {
        this.out = out;
        records = store.under(RECORDS).under(zone);
        machine = linker.zone(zone, records.all());
        journal = new Journal(
                store.under("j").under(zone), update -> machine.accept(VisitUpdate.fromBytes(update.toByteArray())));
        // What the journal's updates gave was published in the transactions that wrote them.
        machine.publish(new LinkResult());
        savedWatermark = machine.watermark();
    }

    /** Takes an update, which is given both decoded and as it came. */
    Admission accept(VisitUpdate update, ByteString encoded) {
        Admission admission = machine.accept(update);
        if (admission == Admission.ACCEPTED) {
            journal.add(encoded);
        }
        mustSave |= admission == Admission.LATE;
        return admission;
    }

    void advance(double promised) {
        machine.advance(promised);
    }

    void finish() {
        machine.finish();
        mustSave = true;
    }

    void erase(String identityId, Collection<String> visitIds) {
        machine.erase(identityId, visitIds, out);
        mustSave = true;
    }

    void forgetDescriptors() {
        machine.forgetDescriptors();
        mustSave = true;
    }

    double watermark() {
        return machine.watermark();
    }

    KnownCamera describe(String camera) {
        return machine.site().describe(camera);
    }

    long changeCount() {
        return machine.changeCount();
    }

    void publish() {
        machine.publish(out);
    }

    /** Sends and stores all that has changed. */
    void commit() {
        publish();
        if (mustSave || machine.watermark() != savedWatermark || journal.isFull()) {
            machine.save(records);
            journal.clear();
            savedWatermark = machine.watermark();
            mustSave = false;
        } else {
            journal.write();
        }
    }
}
