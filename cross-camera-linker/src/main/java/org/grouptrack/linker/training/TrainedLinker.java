package org.grouptrack.linker.training;

import java.util.List;
import org.grouptrack.linker.model.LinkerModel;

/** A learned model, with the fit of each level and clustering that had something to learn from. */
public record TrainedLinker(LinkerModel model, List<Fit> fits, List<ClusterFit> clusterings) {
    public TrainedLinker {
        fits = List.copyOf(fits);
        clusterings = List.copyOf(clusterings);
    }

    /** A model whose clusterings were not trained. */
    public TrainedLinker(LinkerModel model, List<Fit> fits) {
        this(model, fits, List.of());
    }
}
