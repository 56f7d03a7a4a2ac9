package org.grouptrack.cli.site;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.grouptrack.agent.files.internal.SiteFiles;
import org.grouptrack.agent.plausibility.internal.CameraWatch;
import org.grouptrack.agent.plausibility.internal.RecordedTimes;
import org.grouptrack.agent.plausibility.internal.Speeds;
import org.grouptrack.cli.internal.CameraTrial;
import org.grouptrack.cli.internal.CameraTrial.Finding;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.site.Camera;
import org.grouptrack.core.site.Site;
import org.grouptrack.core.site.Source;
import org.grouptrack.service.IdentityServer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Tries a site file and everything that it names, short of Kafka. */
@Command(
        name = "check",
        description = "Checks a site file, its sources, its calibrations and its access settings.",
        footer = {"", "Example:", "  grouptrack check site.yaml"})
final class CheckCommand implements Runnable {
    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "SITE.yaml", description = "The site file.")
    Path file;

    @Override
    public void run() {
        Site site = SiteFile.read(file);
        IdentityServer.check(site, 0);
        PrintWriter out = spec.commandLine().getOut();
        List<String> problems = new ArrayList<>();
        SiteFiles files = new SiteFiles(site);
        RecordedTimes times = new RecordedTimes();
        for (Camera camera : site.cameras()) {
            List<Finding> findings = findings(site, camera, files, times);
            if (findings.isEmpty()) {
                out.println(camera.id() + ": ok");
            }
            for (Finding finding : findings) {
                out.println(camera.id() + (finding.isProblem() ? ": problem: " : ": warning: ") + finding.text());
                if (finding.isProblem()) {
                    problems.add("camera " + camera.id() + ": " + finding.text());
                }
            }
        }
        files.misdirectedRows().forEach(sentence -> out.println("warning: " + sentence));
        times.doubts().forEach(sentence -> out.println("warning: " + sentence));
        if (site.plan().isPresent() && site.ground() == GroundMode.PER_CAMERA) {
            out.println(
                    "warning: the plan's picture is not shown until every camera is calibrated onto a shared ground");
        }
        if (!problems.isEmpty()) {
            throw BadInputException.in(
                    file, problems.get(0) + (problems.size() > 1 ? " (and " + (problems.size() - 1) + " more)" : ""));
        }
    }

    private List<Finding> findings(Site site, Camera camera, SiteFiles files, RecordedTimes times) {
        List<Finding> findings = new ArrayList<>(CameraTrial.of(camera, times));
        if (site.ground() == GroundMode.SHARED
                && camera.hasOwnGround()
                && site.cameras().size() > 1) {
            findings.add(new Finding(
                    false,
                    "it has no calibration, so its ground is not shared; calibrate it, or set 'ground: per-camera'"));
        }
        CameraWatch.ofSharedCalibration(site, camera)
                .ifPresent(doubt -> findings.add(new Finding(false, doubt.text())));
        if (camera.source().isEmpty()) {
            findings.add(new Finding(false, "it has no source, so another program must publish for it"));
            return findings;
        }
        Source source = camera.source().get();
        if (source.kind() == Source.Kind.TRACKS || source.kind() == Source.Kind.OBSERVATIONS) {
            try {
                List<Trajectory> paths = files.paths(camera);
                times.add(camera, paths);
                if (paths.isEmpty()) {
                    findings.add(new Finding(false, source.location() + " has no rows for this camera"));
                }
                // On a camera's own ground, the unit need not be the metre.
                Speeds.of(paths)
                        .ofFile()
                        .ifPresent(doubt -> findings.add(
                                new Finding(doubt.isAbsurd() && site.ground() == GroundMode.SHARED, doubt.text())));
            } catch (BadInputException e) {
                findings.add(new Finding(true, String.valueOf(e.getMessage())));
            }
        }
        return findings;
    }
}
