package org.grouptrack.linker.streams;

import com.google.protobuf.Message;
import com.google.protobuf.MessageLite;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.grouptrack.linker.identity.Identity;
import org.grouptrack.linker.identity.IdentityEvent;
import org.grouptrack.linker.identity.Visit;
import org.grouptrack.linker.identity.ZoneOutput;
import org.grouptrack.linker.streams.Ledger.Item;
import org.grouptrack.linker.streams.Ledger.Kind;
import org.grouptrack.v1.CameraStatus;
import org.grouptrack.v1.RejectedRecord;
import org.grouptrack.v1.RejectedRecord.Reason;
import org.grouptrack.wire.Topics;
import org.jspecify.annotations.Nullable;

/** Sends one zone's results to their topics, and keeps the ledger in step. */
final class ZonePublisher implements ZoneOutput {
    private final String zone;
    private final Topics topics;
    private final ProcessorContext<String, Outgoing> context;
    private final Ledger ledger;
    private final Rejections rejections;
    private final RecordLimit limit;

    ZonePublisher(
            String zone,
            Topics topics,
            ProcessorContext<String, Outgoing> context,
            Ledger ledger,
            Rejections rejections,
            RecordLimit limit) {
        this.zone = zone;
        this.topics = topics;
        this.context = context;
        this.ledger = ledger;
        this.rejections = rejections;
        this.limit = limit;
    }

    @Override
    public void identity(Identity identity) {
        ledger.note(new Item(zone, Kind.IDENTITY, identity.id()), identity.survivorId(), context.currentSystemTimeMs());
        send(topics.identities(), identity.id(), fitted(OutputMessages.of(identity), "identity", ""));
    }

    @Override
    public void visit(Visit visit) {
        ledger.note(new Item(zone, Kind.VISIT, visit.id()), visit.identityId(), context.currentSystemTimeMs());
        send(topics.visits(), visit.id(), fitted(OutputMessages.of(visit), "visit", visit.camera()));
    }

    @Override
    public void visitRemoved(String visitId) {
        remove(new Item(zone, Kind.VISIT, visitId));
    }

    @Override
    public void event(IdentityEvent event) {
        send(topics.identityEvents(), zone, fitted(OutputMessages.of(event), "event", event.camera()));
    }

    /** Deletes an identity or a visit from its topic. */
    void remove(Item item) {
        ledger.remove(item);
        send(item.kind() == Kind.IDENTITY ? topics.identities() : topics.visits(), item.id(), null);
    }

    /** Announces that an identity has expired or was erased. The event says nothing else about it. */
    void gone(String identityId, org.grouptrack.v1.IdentityEvent.Type why, double eventSeconds) {
        send(
                topics.identityEvents(),
                zone,
                org.grouptrack.v1.IdentityEvent.newBuilder()
                        .setType(why)
                        .setIdentityId(identityId)
                        .setZone(zone)
                        .setTimeSeconds(Double.isNaN(eventSeconds) ? 0 : eventSeconds)
                        .build());
    }

    void status(CameraStatus status) {
        send(topics.cameras(), status.getCamera(), status);
    }

    void removeStatus(String camera) {
        send(topics.cameras(), camera, null);
    }

    void reject(Rejection rejection, String camera, String observationId) {
        RejectedRecord rejected = rejection
                .toRecord(camera, context.currentSystemTimeMs())
                .setObservationId(observationId)
                .build();
        rejections.count(rejected);
        send(topics.rejected(), camera, rejected);
    }

    private Message fitted(Message message, String kind, String camera) {
        Message fitted = limit.fit(message);
        if (fitted.getSerializedSize() < message.getSerializedSize()) {
            String detail = "zone " + zone + " published a shortened " + kind + ", since the whole takes "
                    + message.getSerializedSize() + " bytes and the limit is " + limit.maxBytes();
            reject(new Rejection(Reason.TOO_LARGE, detail), camera, "");
        }
        return fitted;
    }

    private void send(String topic, String key, @Nullable MessageLite message) {
        context.forward(new Record<>(key, new Outgoing(topic, message), context.currentSystemTimeMs()));
    }
}
