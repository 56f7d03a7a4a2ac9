package org.grouptrack.service.api;

import com.google.common.hash.Hashing;
import java.nio.file.Path;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.site.Area;
import org.grouptrack.service.feed.Follower;
import org.grouptrack.service.internal.plan.PlanPicture;
import org.grouptrack.v1.Alert;
import org.grouptrack.v1.AlertRule;
import org.grouptrack.v1.GroundPoint;
import org.grouptrack.v1.Plan;
import org.grouptrack.v1.Site;
import org.grouptrack.v1.Zone;

/** The answers about the site as a whole: what its file says, and its totals. */
final class SiteDescription {

    private final Lists lists;
    private final Follower follower;
    private final Plan plan;
    private final Site configured;

    SiteDescription(org.grouptrack.core.site.Site site, Lists lists, Follower follower) {
        this.lists = lists;
        this.follower = follower;
        this.plan = planOf(site);
        Site.Builder description = Site.newBuilder()
                .setDisplayName(site.name())
                .setSharedGround(site.ground() == GroundMode.SHARED)
                .setRetentionSeconds(site.retention().identities().toMillis() / 1e3)
                .setPlanDigest(Hashing.sha256()
                        .hashBytes(plan.toByteArray())
                        .toString()
                        .substring(0, 16));
        site.alerts()
                .rules()
                .forEach(rule -> description.addAlertRules(AlertRule.newBuilder()
                        .setName(rule.name())
                        .setKind(Alert.Kind.valueOf(rule.kind().name()))
                        .setArea(rule.area().map(Area::name).orElse(""))
                        .setCamera(rule.camera().orElse(""))
                        .setPersonCount(rule.people())
                        .setLongerThanSeconds(rule.longerThan().toMillis() / 1e3)
                        .setLimitedHours(!rule.hours().isEmpty())));
        this.configured = description.build();
    }

    private static Plan planOf(org.grouptrack.core.site.Site site) {
        Plan.Builder plan = Plan.newBuilder();
        site.plan().ifPresent(placed -> {
            PlanPicture picture = PlanPicture.read(Path.of(placed.picture()));
            plan.setPicture(picture.content())
                    .setMediaType(picture.mediaType())
                    .setTopLeft(point(placed.toGround(Vec2.ZERO, picture.height())))
                    .setBottomRight(
                            point(placed.toGround(new Vec2(picture.width(), picture.height()), picture.height())));
        });
        for (Area area : site.areas()) {
            plan.addAreasBuilder()
                    .setName(area.name())
                    .setCamera(area.camera().orElse(""))
                    .addAllOutline(
                            area.polygon().stream().map(SiteDescription::point).toList());
        }
        return plan.build();
    }

    private static GroundPoint point(Vec2 point) {
        return GroundPoint.newBuilder()
                .setXMetres(point.x())
                .setYMetres(point.y())
                .build();
    }

    Plan plan() {
        return plan;
    }

    Site.Builder now() {
        Site.Builder site = configured.toBuilder()
                .setCameraCount(lists.cameras().count())
                .setIdentityCount(lists.queries().identityCount())
                .setVisitCount(lists.queries().visitCount())
                .setStalenessSeconds(follower.staleness().toMillis() / 1e3);
        lists.queries().latestSeconds().ifPresent(site::setLatestSeconds);
        for (Zone zone : lists.cameras().zones()) {
            site.addZones(zone)
                    .setGroupCount(site.getGroupCount() + zone.getGroupCount())
                    .setLoneCount(site.getLoneCount() + zone.getLoneCount())
                    .setPersonCount(site.getPersonCount() + zone.getPersonCount());
        }
        return site;
    }
}
