package org.grouptrack.linker.training;

import java.util.List;
import org.grouptrack.linker.model.LinkerModel;

/** A learned model, with the fit of each level that had something to learn from. */
public record TrainedLinker(LinkerModel model, List<Fit> fits) {
    public TrainedLinker {
        fits = List.copyOf(fits);
    }
}
