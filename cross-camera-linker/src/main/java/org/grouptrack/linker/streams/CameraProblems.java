package org.grouptrack.linker.streams;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.grouptrack.v1.CameraProblem;
import org.grouptrack.v1.CameraProblem.Kind;
import org.grouptrack.v1.CameraStatus;
import org.grouptrack.v1.CameraStatus.State;
import org.grouptrack.v1.CameraStatusOrBuilder;
import org.grouptrack.v1.Heartbeat;

/** Carries problems from a camera's heartbeats to its published status. Kinds of a later version pass through. */
final class CameraProblems {
    private static final int MOST_PROBLEMS = 16;
    private static final int MOST_DETAIL_CHARS = 300;

    private CameraProblems() {}

    /** The first problem of each kind, within limits that keep a status small. */
    static List<CameraProblem> of(Heartbeat heartbeat) {
        Set<Integer> kinds = new HashSet<>();
        return heartbeat.getProblemsList().stream()
                .filter(problem -> kinds.add(problem.getKindValue()))
                .limit(MOST_PROBLEMS)
                .map(problem -> CameraProblem.newBuilder()
                        .setKindValue(problem.getKindValue())
                        .setDetail(shortened(problem.getDetail()))
                        .build())
                .toList();
    }

    private static String shortened(String detail) {
        return detail.substring(0, Math.min(detail.length(), MOST_DETAIL_CHARS));
    }

    /** Whether the camera's agent runs, but gets no pictures. */
    static boolean isBlind(CameraStatusOrBuilder status) {
        return status.getProblemsList().stream()
                .anyMatch(
                        problem -> problem.getKind() == Kind.NO_PICTURES || problem.getKind() == Kind.PASSWORD_REFUSED);
    }

    /**
     * The status to publish: its warning starts with its problems, and a camera without pictures is idle. The zone goes
     * on following the watermark that the agent of such a camera keeps moving, so that the first people whom it sees
     * again are not late.
     */
    static CameraStatus shownIn(CameraStatus.Builder status) {
        if (status.getProblemsCount() == 0) {
            return status.build();
        }
        if (isBlind(status) && (status.getState() == State.LIVE || status.getState() == State.STATE_UNSPECIFIED)) {
            status.setState(State.IDLE);
        }
        return status.setWarning(Stream.concat(
                                status.getProblemsList().stream().map(CameraProblem::getDetail),
                                Stream.of(status.getWarning()))
                        .filter(text -> !text.isEmpty())
                        .collect(Collectors.joining("; ")))
                .build();
    }
}
