package org.grouptrack.evaluation.accuracy;

import java.util.Optional;
import org.grouptrack.evaluation.measures.LinkScores;

/**
 * The scores of one run.
 *
 * @param members present when the scene labels people and the method matches them
 */
public record Outcome(LinkScores identities, Optional<MemberScores> members) {}
