package org.grouptrack.linker.zone;

import com.google.protobuf.Parser;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.grouptrack.linker.internal.strangers.Strangers;
import org.grouptrack.linker.state.RecordReader;
import org.grouptrack.linker.state.internal.RecordFormat;
import org.grouptrack.v1.linker.ErasedVisitRecord;
import org.grouptrack.v1.linker.IdentityRecord;
import org.grouptrack.v1.linker.NodeRecord;
import org.grouptrack.v1.linker.PersonRecord;
import org.grouptrack.v1.linker.StrangersRecord;
import org.grouptrack.v1.linker.VisitRecord;

/**
 * A zone's saved records, decoded.
 *
 * @param migrated whether some were in format version 1, so that all must be saved anew
 */
record ZoneRecords(
        List<VisitRecord> visits,
        List<NodeRecord> nodes,
        List<PersonRecord> people,
        List<IdentityRecord> identities,
        List<ErasedVisitRecord> erased,
        List<StrangersRecord> strangers,
        boolean migrated) {
    static ZoneRecords read(Map<String, byte[]> saved) {
        Version1Records old = new Version1Records(saved.keySet());
        List<VisitRecord> visits = read(saved, VisitState.PREFIX, old::visit, VisitRecord.parser());
        List<NodeRecord> nodes = read(saved, Node.PREFIX, old::track, NodeRecord.parser());
        List<IdentityRecord> identities = read(saved, IdentityState.PREFIX, old::identity, IdentityRecord.parser());
        List<ErasedVisitRecord> erased = read(saved, ErasedVisits.PREFIX, old::erased, ErasedVisitRecord.parser());
        return new ZoneRecords(
                visits,
                Stream.concat(
                                nodes.stream().map(old::completed),
                                visits.stream().filter(VisitRecord::hasNode).map(VisitRecord::getNode))
                        .toList(),
                read(saved, Person.PREFIX, Version1Records::none, PersonRecord.parser()),
                identities,
                erased,
                read(saved, Strangers.PREFIX, Version1Records::none, StrangersRecord.parser()),
                old.wasUsed());
    }

    private static <M> List<M> read(
            Map<String, byte[]> saved, String prefix, Function<RecordReader, M> version1, Parser<M> parser) {
        return saved.entrySet().stream()
                .filter(record -> record.getKey().startsWith(prefix))
                .map(record -> RecordFormat.decode(record.getValue(), version1, parser, Function.identity()))
                .toList();
    }
}
