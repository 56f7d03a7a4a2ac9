package org.grouptrack.cli.roles;

import org.grouptrack.agent.files.TimeForm;
import org.grouptrack.agent.source.ObservationSource;

/**
 * What one camera's agent publishes.
 *
 * @param inputDigest tells a recorded input from any other, so that an agent can resume it; empty for a live one
 * @param startSeconds when the recording starts, other cameras in the same file included; infinite when it is empty
 * @param timeForm how the input writes its times
 */
public record Feed(
        String camera, ObservationSource source, String inputDigest, double startSeconds, TimeForm timeForm) {}
