package org.grouptrack.cli.scale;

import java.io.IOException;
import java.util.List;
import org.grouptrack.cli.roles.Lifetime;
import org.grouptrack.core.site.Site;
import org.grouptrack.evaluation.scale.Gauges;
import org.grouptrack.evaluation.scale.Load;
import org.grouptrack.evaluation.scale.LookupRun;
import org.grouptrack.service.IdentityClient;
import org.grouptrack.v1.GetSiteRequest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code grouptrack bench lookup}. */
@Command(
        name = "lookup",
        description = "Times gets by id on a service process that holds many identities and takes in more.",
        showDefaultValues = true,
        footer = {"", "Example:", "  grouptrack bench lookup --identities 1000000"})
final class LookupCommand extends ScaleCommand {
    @Option(names = "--identities", description = "Stored before the first call, with two visits each.")
    private int identities = 1_000_000;

    @Option(names = "--seconds", description = "How long to measure.")
    private int seconds = 60;

    @Option(names = "--heap", description = "The service's heap.")
    private String heap = "4g";

    @Override
    void measure(Lifetime lifetime) throws IOException, InterruptedException {
        positive("--identities", identities);
        positive("--seconds", seconds);
        Load load = new Load(campus(100), false);
        Site site = load.site("bench");
        TestBed bed = new TestBed(lifetime);
        LookupRun run = lifetime.keep(new LookupRun(bed.open(site), load));
        run.write(identities);
        long began = System.nanoTime();
        TestBed.Role service = bed.start("serve", site, heap);
        double startSeconds = (System.nanoTime() - began) / 1e9;
        IdentityClient client = lifetime.keep(IdentityClient.connect(service.address(), null));
        print(
                "%d made-up identities served %.0f s after the start, with %.0f MB in use of a %s heap",
                client.stub().getSite(GetSiteRequest.getDefaultInstance()).getIdentityCount(),
                startSeconds,
                service.heapMegabytes(),
                heap);
        List<Double> millis = run.ask(client, seconds);
        print(
                "%d gets/s while %d identities/s arrive: median %.2f ms, p99 %.2f ms, longest %.1f ms",
                LookupRun.CALLS_PER_SECOND,
                LookupRun.ARRIVALS_PER_SECOND,
                Gauges.percentile(millis, 0.5),
                Gauges.percentile(millis, 0.99),
                Gauges.percentile(millis, 1));
    }
}
