package org.grouptrack.cli.setup;

import static org.grouptrack.cli.setup.YamlText.path;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.grouptrack.agent.calibration.PointPair;
import org.grouptrack.agent.models.internal.KnownModel;
import org.grouptrack.agent.models.internal.ModelCache;
import org.grouptrack.agent.models.internal.ModelOrigin;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.site.Calibration;
import org.grouptrack.core.site.Camera;
import org.grouptrack.core.site.Plan;
import org.grouptrack.core.site.Site;
import org.grouptrack.core.tracking.ImageSize;
import org.grouptrack.service.internal.plan.PlanPicture;
import org.jspecify.annotations.Nullable;

/**
 * The draft as the page gets it. It is built key by key, so no secret of the site file can come along.
 *
 * @param conflict why the file on disk cannot be followed; empty when it can
 * @param ground as the file states it; empty when it does not
 * @param webhook its scheme and host alone, since a path may be a secret; empty without one
 */
record SiteAnswer(
        String file,
        int unsaved,
        String conflict,
        String name,
        String ground,
        boolean sharedGround,
        List<CameraEntry> cameras,
        @Nullable PlanEntry plan,
        List<AreaEntry> areas,
        List<SiteEdits.Rule> rules,
        String timeZone,
        String webhook,
        String webhookSecret,
        List<ModelEntry> models) {

    /**
     * One camera.
     *
     * @param source the key of its source, such as {@code video}; empty without one
     * @param password the reference that stands for it, stars if the file holds it, or else empty
     * @param exposed whether a secret stands in the site file itself
     * @param size of the picture that its points and regions refer to; null when it has no calibration
     * @param inMetres whether its positions are known on a ground that can be drawn on
     */
    record CameraEntry(
            String id,
            String name,
            String zone,
            String source,
            String address,
            String user,
            String password,
            String variable,
            boolean exposed,
            String certificate,
            String detector,
            String embedder,
            @Nullable ImageSize size,
            List<PointPair> pairs,
            boolean hasLens,
            boolean inMetres,
            List<Vec2> view,
            List<List<Vec2>> ignore) {}

    /** @param fault why the picture cannot be shown; its size is then 0 */
    record PlanEntry(
            String picture,
            double width,
            double height,
            double scale,
            @Nullable Vec2 origin,
            String fault) {}

    record AreaEntry(String name, String camera, List<Vec2> polygon) {}

    record ModelEntry(
            String name,
            String role,
            String description,
            long bytes,
            String from,
            String licence,
            String trainingData,
            boolean fetched) {}

    static SiteAnswer of(Draft draft, ModelCache cache, ModelOrigin origin) {
        String conflict = draft.followDisk().orElse("");
        Draft.Version now = draft.current();
        YamlText text = now.text();
        Site site = now.site();
        return new SiteAnswer(
                draft.file().toString(),
                draft.unsavedEdits(),
                conflict,
                site.name(),
                text.text("ground").toLowerCase(Locale.ROOT).replace('_', '-'),
                site.ground() == GroundMode.SHARED,
                now.cameras().stream().map(camera -> camera(now, camera)).toList(),
                site.plan()
                        .map(plan -> plan(plan, text.text("plan", "picture")))
                        .orElse(null),
                site.areas().stream()
                        .map(area -> new AreaEntry(area.name(), area.camera().orElse(""), area.polygon()))
                        .toList(),
                IntStream.range(0, site.alerts().rules().size())
                        .mapToObj(i -> SiteEdits.Rule.at(text, path("alerts", "rules", i)))
                        .toList(),
                text.text("alerts", "time-zone"),
                site.alerts().webhook().map(Object::toString).orElse(""),
                text.text("alerts", "webhook", "secret"),
                KnownModel.ALL.stream()
                        .map(model -> new ModelEntry(
                                model.name(),
                                model.role(),
                                model.description(),
                                model.bytes(),
                                origin.describe(model),
                                model.licence(),
                                model.trainingData(),
                                cache.state(model) == ModelCache.State.FETCHED))
                        .toList());
    }

    private static CameraEntry camera(Draft.Version draft, Camera camera) {
        YamlText text = draft.text();
        List<Object> at = draft.pathOf(camera.id());
        CameraAddress address = CameraAddress.parse(text.text(at, "source", "video"));
        return new CameraEntry(
                camera.id(),
                camera.name(),
                camera.zone(),
                camera.source()
                        .map(source -> source.kind().name().toLowerCase(Locale.ROOT))
                        .orElse(""),
                address.shownPlace(),
                address.shownUser(),
                address.withSecrets(secret -> "***").password(),
                CameraAddress.variableOf(address.password()),
                address.holdsSecret(),
                text.text(at, "source", Certificates.KEY),
                CameraForm.model(text, path(at, "source", "detector")),
                CameraForm.model(text, path(at, "source", "embedder")),
                camera.calibration().map(Calibration::size).orElse(null),
                CalibrationForm.pairsOf(text, at),
                camera.calibration().filter(stored -> !stored.lens().isIdeal()).isPresent(),
                !camera.hasOwnGround(),
                camera.view(),
                camera.ignore());
    }

    private static PlanEntry plan(Plan plan, String typed) {
        Vec2 origin = plan.origin().orElse(null);
        try {
            PlanPicture picture = PlanPicture.read(Path.of(plan.picture()));
            return new PlanEntry(typed, picture.width(), picture.height(), plan.metresPerPixel(), origin, "");
        } catch (BadInputException e) {
            return new PlanEntry(typed, 0, 0, plan.metresPerPixel(), origin, String.valueOf(e.getMessage()));
        }
    }
}
