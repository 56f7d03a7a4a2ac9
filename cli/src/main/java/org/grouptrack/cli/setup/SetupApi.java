package org.grouptrack.cli.setup;

import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.linecorp.armeria.common.HttpMethod;
import com.linecorp.armeria.common.HttpResponse;
import com.linecorp.armeria.common.HttpStatus;
import com.linecorp.armeria.common.MediaType;
import com.linecorp.armeria.common.QueryParams;
import com.linecorp.armeria.server.ServerBuilder;
import io.grpc.Status;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.grouptrack.agent.files.Numbers;
import org.grouptrack.agent.models.internal.KnownModel;
import org.grouptrack.agent.models.internal.ModelCache;
import org.grouptrack.agent.models.internal.ModelOrigin;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.site.Camera;
import org.grouptrack.core.site.Plan;
import org.grouptrack.service.access.Refusals;
import org.grouptrack.service.internal.plan.PlanPicture;

/** The routes of the setup page. They serve that page alone, and are no interface for other programs. */
final class SetupApi implements AutoCloseable {
    /** Records travel as their components, all of which a request must give. */
    static final JsonMapper JSON = JsonMapper.builder()
            .visibility(PropertyAccessor.IS_GETTER, Visibility.NONE)
            .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
            .defaultSetterInfo(JsonSetter.Value.construct(Nulls.FAIL, Nulls.FAIL))
            .build();

    private record Request(QueryParams query, byte[] body) {
        <T> T as(Class<T> form) {
            try {
                return Objects.requireNonNull(JSON.readValue(body, form));
            } catch (IOException | NullPointerException e) {
                // The library's message quotes the request, which may hold a password.
                throw new BadInputException("the request is malformed; reload the page");
            }
        }

        String text(String name) {
            return query.get(name, "");
        }

        double number(String name) {
            try {
                return new Numbers(true).parse(text(name));
            } catch (IllegalArgumentException e) {
                throw new BadInputException(name + ": " + e.getMessage());
            }
        }
    }

    /** Answers a request, off the event loop, with a response or with a value for JSON. */
    @FunctionalInterface
    private interface Handler {
        Object answer(Request request) throws IOException, InterruptedException;
    }

    private final Draft draft;
    private final ModelCache cache;
    private final ModelOrigin origin;
    private final Previews previews = new Previews();
    private final Checks checks = new Checks();

    SetupApi(Draft draft, ModelCache cache, ModelOrigin origin) {
        this.draft = draft;
        this.cache = cache;
        this.origin = origin;
    }

    void addTo(ServerBuilder server) {
        Map.<String, Handler>of(
                        "site", request -> site(),
                        "frame", this::frame,
                        "plan", request -> planResponse(),
                        "check", request -> checks.report(),
                        "certificate", request -> Certificates.shownBy(camera(request.text("camera"))))
                .forEach((name, handler) -> add(server, HttpMethod.GET, name, handler));
        Map.<String, Class<? extends Draft.Edit>>of(
                        "settings", SiteEdits.Settings.class,
                        "camera/remove", SiteEdits.RemoveCamera.class,
                        "ignore", SiteEdits.Ignore.class,
                        "calibration", CalibrationForm.class,
                        "area", SiteEdits.SetArea.class,
                        "area/remove", SiteEdits.RemoveArea.class,
                        "rule", SiteEdits.SetRule.class,
                        "rule/remove", SiteEdits.RemoveRule.class)
                .forEach((name, form) -> add(server, HttpMethod.POST, name, request -> edit(request.as(form))));
        Map.<String, Handler>ofEntries(
                        Map.entry(
                                "camera",
                                request -> edit(request.as(CameraForm.class).edit(draft.current(), draft.sideFiles()))),
                        Map.entry(
                                "certificate",
                                request -> edit(request.as(Certificates.Choice.class)
                                        .edit(draft.current(), draft.sideFiles()))),
                        Map.entry(
                                "webhook",
                                request -> edit(
                                        request.as(SiteEdits.WebhookForm.class).edit(draft.sideFiles()))),
                        Map.entry("webhook/remove", request -> remove("alerts", "webhook")),
                        Map.entry("fit", request -> fit(request.as(CalibrationForm.class))),
                        Map.entry("plan/try", request -> tryPlan(request.body())),
                        Map.entry("plan", this::setPlan),
                        Map.entry("plan/remove", request -> remove("plan")),
                        Map.entry("model", request -> fetch(request.text("name"))),
                        Map.entry("undo", request -> undo()),
                        Map.entry("save", request -> save()))
                .forEach((name, handler) -> add(server, HttpMethod.POST, name, handler));
    }

    private static void add(ServerBuilder server, HttpMethod method, String name, Handler handler) {
        server.route()
                .methods(method)
                .path("/api/" + name)
                // With room above the limit, a plan that is a little too large gets the checker's own sentence.
                .maxRequestLength(name.startsWith("plan") ? 2L * PlanPicture.MOST_BYTES : 1 << 20)
                .requestTimeout(Duration.ofMinutes(10))
                .build((context, request) -> HttpResponse.of(request.aggregate()
                        .thenApplyAsync(
                                whole -> respond(
                                        handler,
                                        new Request(
                                                context.queryParams(),
                                                whole.content().array())),
                                context.blockingTaskExecutor())));
    }

    private static HttpResponse respond(Handler handler, Request request) {
        try {
            Object answer = handler.answer(request);
            return answer instanceof HttpResponse response
                    ? response
                    : HttpResponse.of(HttpStatus.OK, MediaType.JSON_UTF_8, JSON.writeValueAsBytes(answer));
        } catch (BadInputException | IllegalArgumentException e) {
            return Refusals.json(Status.INVALID_ARGUMENT.withDescription(e.getMessage()));
        } catch (IOException e) {
            return Refusals.json(Status.UNAVAILABLE.withDescription(e.getMessage()));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Refusals.json(Status.UNAVAILABLE.withDescription("setup is ending"));
        }
    }

    private SiteAnswer site() {
        return SiteAnswer.of(draft, cache, origin);
    }

    private SiteAnswer edit(Draft.Edit edit) {
        draft.edit(edit);
        return site();
    }

    private SiteAnswer remove(Object... steps) {
        return edit(before -> before.text().remove(YamlText.path(steps)));
    }

    private SiteAnswer undo() {
        draft.undo();
        return site();
    }

    private SiteAnswer save() {
        draft.save();
        checks.start(draft.file());
        return site();
    }

    private SiteAnswer fetch(String model) throws IOException {
        cache.fetch(KnownModel.require(model), origin);
        return site();
    }

    private Camera camera(String id) {
        return draft.current().site().camera(id);
    }

    private Preview.Sight frame(Request request) throws InterruptedException {
        long after = (long) request.number("after");
        return previews.of(camera(request.text("camera"))).after(after);
    }

    private FitDrawing fit(CalibrationForm form) {
        return FitDrawing.of(form, camera(form.camera()));
    }

    private PlanPicture planPicture() {
        Plan plan = draft.current().site().plan().orElseThrow(() -> new BadInputException("the site has no plan"));
        return PlanPicture.read(Path.of(plan.picture()));
    }

    private HttpResponse planResponse() {
        PlanPicture picture = planPicture();
        return HttpResponse.of(
                HttpStatus.OK,
                MediaType.parse(picture.mediaType()),
                picture.content().toByteArray());
    }

    /** Judges a picture and keeps nothing: the site gets a plan only together with its scale. */
    private static Map<String, Object> tryPlan(byte[] content) {
        PlanPicture picture = PlanPicture.of(content);
        return Map.of("width", picture.width(), "height", picture.height(), "type", picture.mediaType());
    }

    /** The body is a new picture, or empty for the one that the site has. */
    private SiteAnswer setPlan(Request request) {
        boolean isNew = request.body().length > 0;
        PlanPicture picture = isNew ? PlanPicture.of(request.body()) : planPicture();
        double scale = request.number("scale");
        Optional<Vec2> zero = request.text("u").isEmpty()
                ? Optional.empty()
                : Optional.of(new Vec2(request.number("u"), request.number("v")));
        return edit(new PlanForm(
                isNew
                        ? draft.sideFiles().add("plan", picture.extension(), request.body())
                        : draft.current().text().text("plan", "picture"),
                picture.height(),
                scale,
                zero,
                !isNew && request.text("carry").equals("true")));
    }

    @Override
    public void close() {
        try (previews) {
            checks.close();
        }
    }
}
