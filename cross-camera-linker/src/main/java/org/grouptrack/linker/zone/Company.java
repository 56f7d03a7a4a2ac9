package org.grouptrack.linker.zone;

import java.util.List;
import org.grouptrack.v1.linker.CompanyRecord;

/**
 * People who keep together.
 *
 * @param personIds they include those who are hidden, and both ids of somebody whose track broke
 * @param size the most of them that were in one visit at once; 0 when that is not known
 */
record Company(List<String> personIds, int size) {
    static final Company UNKNOWN = new Company(List.of(), 0);

    static Company of(CompanyRecord record) {
        return new Company(List.copyOf(record.getPersonIdsList()), record.getSize());
    }

    CompanyRecord toMessage() {
        return CompanyRecord.newBuilder()
                .addAllPersonIds(personIds)
                .setSize(size)
                .build();
    }
}
