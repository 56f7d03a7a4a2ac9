package org.grouptrack.service.view;

import java.util.List;
import org.grouptrack.v1.Alert;
import org.grouptrack.v1.CameraStatus;
import org.grouptrack.v1.GroundPath;
import org.grouptrack.v1.Identity;
import org.grouptrack.v1.Visit;

/**
 * Tells the linker's records from foreign ones. Protobuf parses many byte strings as any message, so parsing alone
 * proves little. Each check throws {@link IllegalArgumentException} with the reason.
 */
final class RecordChecks {
    private RecordChecks() {}

    static void check(String key, Identity identity) {
        require(!key.isEmpty() && key.equals(identity.getId()), "its key is not its id");
        require(identity.getState() != Identity.State.STATE_UNSPECIFIED, "it has no state");
        require(
                identity.getState() != Identity.State.RETIRED
                        || !(identity.getSurvivorId().isEmpty() || key.equals(identity.getSurvivorId())),
                "it is retired without a survivor");
        requireFinite(List.of(identity.getFirstSeenSeconds(), identity.getLastSeenSeconds()));
    }

    static void check(String key, Visit visit) {
        require(!key.isEmpty() && key.equals(visit.getId()), "its key is not its id");
        require(!visit.getIdentityId().isEmpty() && !visit.getCamera().isEmpty(), "it has no identity or no camera");
        requireFinite(List.of(visit.getStartSeconds(), visit.getEndSeconds()));
        require(visit.getStartSeconds() <= visit.getEndSeconds(), "it ends before it starts");
        GroundPath path = visit.getPath();
        require(
                path.getXMetresCount() == path.getTimeSecondsCount()
                        && path.getYMetresCount() == path.getTimeSecondsCount(),
                "its path's lists differ in length");
        requireFinite(path.getTimeSecondsList());
        requireFinite(path.getXMetresList());
        requireFinite(path.getYMetresList());
        visit.getMembersList().forEach(span -> requireFinite(List.of(span.getStartSeconds(), span.getEndSeconds())));
    }

    static void check(String key, CameraStatus status) {
        require(!key.isEmpty() && key.equals(status.getCamera()), "its key is not its camera");
        requireFinite(List.of(status.getWatermarkSeconds(), status.getClockOffsetSeconds()));
    }

    static void check(String key, Alert alert) {
        require(!key.isEmpty() && key.equals(alert.getId()), "its key is not its id");
        require(
                alert.getState() == Alert.State.ERASED
                        || (alert.getStateValue() != 0 && !alert.getRule().isEmpty()),
                "it has no state or no rule");
        requireFinite(List.of(alert.getStartSeconds(), alert.getRaisedSeconds(), alert.getEndSeconds()));
    }

    private static void requireFinite(List<Double> values) {
        for (double value : values) {
            require(Double.isFinite(value), "a number in it is not finite");
        }
    }

    static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalArgumentException(otherwise);
        }
    }
}
